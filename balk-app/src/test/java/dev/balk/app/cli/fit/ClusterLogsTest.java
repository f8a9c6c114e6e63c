package dev.balk.app.cli.fit;

import static dev.balk.app.cli.fit.EventLogsTest.counts;
import static dev.balk.app.cli.fit.EventLogsTest.remarks;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ClusterLogsTest {
    private static final String JOBS = """
            JobID|Partition|AllocCPUS|Submit|Eligible|Start|End|State
            1_1|cpu|4|@00:00|@00:01|@00:00|@10:00|COMPLETED
            1_1.batch||4|@00:00|@00:00|@00:00|@10:00|COMPLETED
            2+0|cpu|1|@01:00|@01:00|@02:00|@12:00|FAILED
            2+1|gpu|8|@01:00|@01:00|@02:00|@12:00|FAILED
            2+1.0||8|@02:00|@02:00|@02:00|@12:00|FAILED
            3|gpu|16|@03:00|@09:00|@10:00|@15:00|NODE_FAIL
            3|gpu|16|@03:00|@03:00|@18:00|@28:00|COMPLETED
            4|cpu|0|@04:00|@04:00|@06:00|@06:00|CANCELLED by 1000
            5|cpu|4|@05:00|@05:00|Unknown|Unknown|PENDING
            JobID|Partition|AllocCPUS|Submit|Eligible|Start|End|State
            4|cpu|0|@04:00|@04:00|@06:00|@06:00|CANCELLED by 1000
            5|cpu|4|@05:00|@05:00|@14:00|@19:00|CANCELLED by 1000
            6|cpu|4|@20:00|@20:00|@20:00|Unknown|RUNNING
            7_[2-6:2,9%2]|cpu|1|@25:00|@25:00|Unknown|Unknown|PENDING
            """.replace("@", "2024-03-05T09:");

    private static String job(String numbers, int processors, int status) {
        return numbers + " " + processors + " -1 -1 -1 -1 -1 " + status + " 1 1 -1 1 -1 -1 -1\n";
    }

    @Test
    void eachRunOfAJobIsOneCustomer() {
        JsonNode fit = Logs.json(JOBS);
        assertThat(counts(fit)).containsExactly(5, 1, 0, 5);
        assertThat(fit.get("meanWait").asDouble()).isEqualTo(60 * (1 + 7 + 3 + 9) / 5.0);
        assertThat(fit.get("meanService").asDouble()).isEqualTo(60 * (10 + 10 + 5 + 10 + 5) / 5.0);
        assertThat(remarks(fit, "skipped")).containsOnlyKeys(3, 5, 6, 10, 11, 12);
        assertThat(fit.get("notes").toString())
                .contains("from 1 to 16 processors", "1 job was not eligible", "--where Partition=NAME");
    }

    @Test
    void theRemediesInTheNotesWork() {
        JsonNode eligible = Logs.json(JOBS, "--arrival", "Eligible", "--where", "Partition=gpu");
        assertThat(eligible.get("served").asInt()).isEqualTo(2);
        assertThat(eligible.get("notes").toString()).doesNotContain("eligible when", "Jobs take from");
        assertThat(counts(Logs.json(JOBS, "--where", "AllocCPUS=4"))).containsExactly(2, 0, 0, 1);
    }

    @Test
    void fixedWidthsHoldSpacesBlanksAndIdsThatAreCutShort() {
        JsonNode fit = Logs.json("""
                       JobID    JobName      User              Submit               Start    Elapsed      State
                ------------ ---------- --------- ------------------- ------------------- ---------- ----------
                12345678_10+     my run       ann 2024-03-05T09:00:00 2024-03-05T09:00:00 1-02:00:00  COMPLETED
                12345678_10+      batch           2024-03-05T09:00:00 2024-03-05T09:00:00 1-02:00:00  COMPLETED
                12345678_10+    \u00e9t\u00e9 2       ann 2024-03-05T09:00:00 2024-03-05T09:00:00 1-00:00:00 OUT_OF_ME+
                12345679              x       bob 2024-03-05T10:00:00 2024-03-05T11:00:00   00:00:00 CANCELLED+
                12345680              x       bob 2024-03-06T06:00:00 2024-03-06T09:00:00   22:00:00    TIMEOUT
                """);
        assertThat(counts(fit)).containsExactly(3, 1, 0, 0);
        assertThat(fit.get("meanService").asDouble()).isEqualTo(24 * 3_600);
        assertThat(fit.get("meanWait").asDouble()).isEqualTo(3_600);
    }

    @Test
    void anExportThatCannotShowTheQueueNamesTheCommandThatDoes() {
        assertThat(Logs.fit("JobID|JobName|Partition|Account|AllocCPUS|State|ExitCode\n1|a|cpu|lab|4|COMPLETED|0:0\n")
                        .refusal())
                .contains("lacks the field Submit", "sacct -a -X -P");
        String withoutIds = JOBS.replaceAll("(?m)^[^|]*\\|[^|]*\\|", "");
        assertThat(Logs.fit(withoutIds).refusal()).contains("like a step", "--id none");
    }

    @Test
    void stepsAreKnownWithoutAHeader() {
        String log = JOBS.lines().skip(1).limit(3).reduce("", (text, line) -> text + line + "\n");
        assertThat(Logs.fit(log).refusal()).contains("sacct", "--arrival");
        assertThat(counts(Logs.json(log, "--arrival", "4", "--start", "6", "--departure", "7")))
                .containsExactly(2, 0, 0, 0);
    }

    @Test
    void partialExecutionsAndCancelledJobsOfAWorkload() {
        JsonNode fit = Logs.json("; Preemption: Double\n"
                + job("1 0 0 100", 4, 1)
                + job("1 0 0 60", 4, 2)
                + job("1 -1 10 40", 4, 3)
                + job("2 10 20 50", 64, 2)
                + job("2 -1 30 120", 64, 4)
                + "; a remark\n"
                + job("3 20 30 -1", -1, 5)
                + job("4 30 70 60", 1, 5)
                + job("5 40 -1 10", 1, 1)
                + "6 50 0\n");
        assertThat(counts(fit)).containsExactly(3, 1, 0, 0);
        assertThat(fit.get("meanWait").asDouble()).isEqualTo(30);
        assertThat(fit.get("meanService").asDouble()).isEqualTo(120);
        assertThat(remarks(fit, "skipped")).containsOnlyKeys(3, 4, 6, 10, 11);
        assertThat(fit.get("notes").toString()).contains("from 1 to 64 processors");
    }

    @Test
    void aWorkloadKeepsItsLocalHoursAcrossSummerTime() {
        // It starts at 9:00 on the day before the clocks go forward, so 23 hours later it is 9:00 again.
        StringBuilder log = new StringBuilder("; UnixStartTime: 1710003600\n; TimeZoneString: US/Pacific\n");
        for (int submit : new int[] {60, 700, 1_500, 4_000, 82_900, 83_000, 84_000, 86_500}) {
            log.append(job(submit + " " + submit + " 0 " + submit % 97, 1, 1));
        }
        assertThat(remarks(Logs.json(log.toString(), "--hours", "9-10"), "skipped"))
                .containsOnlyKeys(6, 10);
    }

    @Test
    void aWorkloadWithoutWaitsGivesOnlyItsDemand() {
        StringBuilder log = new StringBuilder();
        for (int i = 1; i <= 9; i++) {
            log.append(job(i + " " + i * i + " -1 30", 1, -1));
        }
        assertThat(Logs.fit(log.toString()).refusal()).contains("9 jobs of 9", "--arrivals-only");
        assertThat(Logs.json(log.toString(), "--arrivals-only").get("customers").asInt())
                .isEqualTo(9);
    }
}

package dev.balk.chain;

import dev.balk.work.Work;
import java.util.Arrays;

/**
 * P(T &gt; t) for t between half a scale and that scale, from the transform of T. Damped by exp(−a t), it is a Fourier
 * series of period twice the scale, whose coefficients are (1 − φ(s))/s at s = a + iπk/scale (Abate and Whitt, 1992).
 * The series jumps at t = 0, so it is tapered, which makes it converge quickly everywhere else.
 *
 * <p>Its cost depends on neither the rates nor the time, where uniformisation takes a step for each possible event.
 */
public final class SurvivalSeries {
    // Later periods leak in at exp(−DAMPING), and rounding is magnified by up to exp(DAMPING/2).
    private static final double DAMPING = 21;

    private static final int FIRST_TERMS = 96;
    private static final int PROBES = 256;
    private static final double AGREEMENT = 1e-8;

    // Euler summation: the binomial mean of the last partial sums.
    private static final double[] TAPER = binomialTail(72);

    private final double scale;
    private double[][] coefficients = new double[0][];

    /**
     * Takes terms until two lengths of the series agree.
     *
     * @param phases the most events in a stay; a sum of so many exponentials has a spread of at least mean/√phases
     */
    public SurvivalSeries(StayTransform transform, double scale, int phases, Work work) {
        this.scale = scale;
        // So many terms show the narrowest possible peak, which agreement alone could miss.
        int terms = FIRST_TERMS + (int) (4 * Math.sqrt(phases));
        int most = 8 * terms;
        work.expect(terms * transform.nanos());
        for (extend(transform, terms, work); !converged(); extend(transform, terms, work)) {
            terms += terms / 4;
            if (terms > most) {
                throw new IllegalStateException("The series for the time in system did not converge at scale " + scale);
            }
        }
    }

    /** The probability that the stay is longer than this. */
    public double at(double time) {
        return Math.max(0, Math.min(1, sum(time / scale, coefficients.length)));
    }

    private void extend(StayTransform transform, int terms, Work work) {
        int known = coefficients.length;
        double[][] longer = Arrays.copyOf(coefficients, terms);
        work.forEach("Computing the time in system", terms - known, i -> {
            double re = DAMPING / 2;
            double im = Math.PI * (known + i);
            double[] phi = transform.at(re / scale, im / scale);
            double norm = re * re + im * im;
            longer[known + i] =
                    new double[] {((1 - phi[0]) * re - phi[1] * im) / norm, (-phi[1] * re - (1 - phi[0]) * im) / norm};
        });
        coefficients = longer;
    }

    private boolean converged() {
        int terms = coefficients.length;
        for (int probe = 0; probe <= PROBES; probe++) {
            double x = 0.5 + 0.5 * probe / PROBES;
            if (!(Math.abs(sum(x, terms) - sum(x, terms - terms / 6)) <= AGREEMENT)) {
                return false;
            }
        }
        return true;
    }

    private double sum(double x, int terms) {
        double sum = coefficients[0][0] / 2;
        double turnRe = Math.cos(Math.PI * x);
        double turnIm = Math.sin(Math.PI * x);
        double re = 1;
        double im = 0;
        for (int k = 1; k < terms; k++) {
            double turned = re * turnRe - im * turnIm;
            im = re * turnIm + im * turnRe;
            re = turned;
            sum += taper(terms - k) * (coefficients[k][0] * re - coefficients[k][1] * im);
        }
        return Math.exp(DAMPING / 2 * x) * sum;
    }

    private static double taper(int fromEnd) {
        return fromEnd >= TAPER.length ? 1 : TAPER[fromEnd];
    }

    private static double[] binomialTail(int length) {
        double[] tail = new double[length + 1];
        double term = Math.scalb(1.0, -length);
        for (int j = 0; j < length; j++) {
            tail[j + 1] = tail[j] + term;
            term *= (double) (length - j) / (j + 1);
        }
        return tail;
    }
}

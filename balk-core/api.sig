#Signature file v4.1
#Version 0.1.0

CLSS public dev.balk.InputException
cons public init(java.lang.String,java.lang.Object,java.lang.String)
meth public java.lang.String advice()
meth public java.lang.String field()
supr java.lang.IllegalArgumentException
hfds advice,field,serialVersionUID

CLSS public final dev.balk.LimitException
cons public init(java.lang.String,java.lang.Object,java.lang.String)
supr dev.balk.InputException
hfds serialVersionUID

CLSS public abstract interface dev.balk.Progress
 anno 0 java.lang.FunctionalInterface()
fld public final static dev.balk.Progress NONE
meth public abstract void report(java.lang.String,double)
meth public void expect(java.time.Duration)

CLSS public final !enum dev.balk.decision.Assumption
fld public final static dev.balk.decision.Assumption BEST
fld public final static dev.balk.decision.Assumption WORST
meth public dev.balk.decision.Assumption opposite()
meth public java.util.Optional<dev.balk.decision.Outcome> pick(java.util.List<dev.balk.decision.Outcome>,dev.balk.decision.Objective)
meth public static dev.balk.decision.Assumption valueOf(java.lang.String)
meth public static dev.balk.decision.Assumption[] values()
supr java.lang.Enum<dev.balk.decision.Assumption>

CLSS public final dev.balk.decision.Axis
meth public java.lang.String name()
meth public java.lang.String toString()
meth public long size()
meth public org.apache.commons.numbers.fraction.BigFraction highest()
meth public org.apache.commons.numbers.fraction.BigFraction lowest()
meth public org.apache.commons.numbers.fraction.BigFraction value(long)
meth public static dev.balk.decision.Axis of(java.lang.String,java.util.List<? extends java.lang.Number>)
meth public static dev.balk.decision.Axis range(java.lang.String,java.lang.Number,java.lang.Number,java.lang.Number)
supr java.lang.Object
hfds highest,lowest,name,size,values

CLSS public final !enum dev.balk.decision.Objective
fld public final static dev.balk.decision.Objective PROFIT
fld public final static dev.balk.decision.Objective THROUGHPUT
fld public final static dev.balk.decision.Objective WELFARE
meth public double of(dev.balk.measures.Measures)
meth public static dev.balk.decision.Objective valueOf(java.lang.String)
meth public static dev.balk.decision.Objective[] values()
supr java.lang.Enum<dev.balk.decision.Objective>

CLSS public final dev.balk.decision.Optimizer
meth public dev.balk.decision.Assumption assumption()
meth public dev.balk.decision.Objective objective()
meth public dev.balk.decision.Optimizer withAssumption(dev.balk.decision.Assumption)
meth public dev.balk.decision.Optimizer withRequirement(dev.balk.decision.Requirement)
meth public dev.balk.decision.Ranking optimize(dev.balk.decision.Sweep,dev.balk.equilibrium.Solver)
meth public java.util.Optional<dev.balk.decision.Policy> judge(dev.balk.model.Game,dev.balk.equilibrium.Solver)
meth public static dev.balk.decision.Optimizer maximizing(dev.balk.decision.Objective)
supr java.lang.Object
hfds assumption,objective,requirements

CLSS public final dev.balk.decision.Outcome
meth public dev.balk.equilibrium.Equilibrium equilibrium()
meth public dev.balk.equilibrium.Solution solution()
meth public dev.balk.measures.Measures measures()
meth public dev.balk.model.Game game()
meth public java.lang.String toString()
meth public static java.util.List<dev.balk.decision.Outcome> of(dev.balk.model.Game,dev.balk.equilibrium.Solution)
supr java.lang.Object
hfds equilibrium,game,measures,solution

CLSS public final dev.balk.decision.Policy
meth public dev.balk.decision.Outcome otherwise()
meth public dev.balk.decision.Outcome outcome()
meth public double objective()
meth public java.lang.String toString()
meth public java.util.List<dev.balk.decision.Violation> violations()
meth public java.util.List<org.apache.commons.numbers.fraction.BigFraction> values()
supr java.lang.Object
hfds objective,otherwise,outcome,values,violations

CLSS public final dev.balk.decision.Pricing
supr java.lang.Object
hfds REFINEMENTS,SAFE_DIGITS,envelope,game,lowestPrice,socialOptimum,solver,wholeOnly

CLSS public final dev.balk.decision.ProfitMaximum
supr java.lang.Object

CLSS public final dev.balk.decision.Ranking
supr java.lang.Object

CLSS public final dev.balk.decision.Requirement
meth public dev.balk.decision.Requirement strictly()
meth public java.lang.String name()
meth public java.lang.String toString()
meth public static dev.balk.decision.Requirement atLeast(java.lang.String,java.util.function.ToDoubleFunction<dev.balk.decision.Outcome>,java.lang.Number)
meth public static dev.balk.decision.Requirement atMost(java.lang.String,java.util.function.ToDoubleFunction<dev.balk.decision.Outcome>,java.lang.Number)
supr java.lang.Object
hfds bound,measure,name,strict,upper

CLSS public final dev.balk.decision.SocialOptimum
supr java.lang.Object

CLSS public final dev.balk.decision.Sweep
fld public final static long MAX_POINTS = 1000000000
meth public <%0 extends java.lang.Object> void run(dev.balk.equilibrium.Solver,java.util.function.Function<dev.balk.decision.SweepRow,{%%0}>,java.util.function.Consumer<{%%0}>)
meth public dev.balk.decision.Sweep withShard(int,int)
meth public java.util.List<dev.balk.decision.Axis> axes()
meth public java.util.List<org.apache.commons.numbers.fraction.BigFraction> values(long)
meth public long size()
meth public static dev.balk.decision.Sweep of(java.util.List<dev.balk.decision.Axis>,java.util.function.Function<java.util.List<org.apache.commons.numbers.fraction.BigFraction>,dev.balk.model.Game>)
meth public void run(dev.balk.equilibrium.Solver,java.util.function.Consumer<dev.balk.decision.SweepRow>)
supr java.lang.Object
hfds axes,end,games,start

CLSS public final dev.balk.decision.SweepRow
supr java.lang.Object

CLSS public final dev.balk.decision.Violation
meth public dev.balk.decision.Requirement requirement()
meth public double value()
meth public java.lang.String toString()
supr java.lang.Object
hfds distance,requirement,value

CLSS abstract interface dev.balk.decision.package-info
 anno 0 org.jspecify.annotations.NullMarked()

CLSS public final !enum dev.balk.equilibrium.Answer
fld public final static dev.balk.equilibrium.Answer NO
fld public final static dev.balk.equilibrium.Answer NOT_APPLICABLE
fld public final static dev.balk.equilibrium.Answer UNDECIDED
fld public final static dev.balk.equilibrium.Answer YES
meth public static dev.balk.equilibrium.Answer valueOf(java.lang.String)
meth public static dev.balk.equilibrium.Answer[] values()
supr java.lang.Enum<dev.balk.equilibrium.Answer>

CLSS public final dev.balk.equilibrium.Basin
meth public double from()
meth public double to()
meth public java.lang.String toString()
supr java.lang.Object
hfds from,to

CLSS public final dev.balk.equilibrium.CurvePoint
meth public double delay()
meth public java.lang.String toString()
meth public org.apache.commons.numbers.fraction.BigFraction threshold()
supr java.lang.Object
hfds delay,threshold

CLSS public final dev.balk.equilibrium.Delays
fld public final static int MAX_EXACT_DIGITS = 20000
fld public final static int MAX_EXACT_SIZE = 1000
fld public final static int MAX_GENERAL_EXACT_DIGITS = 2000
fld public final static int MAX_GENERAL_EXACT_SIZE = 200
fld public final static int MAX_SIZE = 100000
meth public dev.balk.equilibrium.TimeInSystem distribution()
meth public dev.balk.equilibrium.TimeInSystem distribution(int)
meth public double onJoining(int)
meth public double remaining(int,int)
meth public java.util.List<java.lang.Double> onJoining()
meth public java.util.List<org.apache.commons.numbers.fraction.BigFraction> exactlyOnJoining()
meth public org.apache.commons.numbers.fraction.BigFraction exactlyOnJoining(int)
meth public org.apache.commons.numbers.fraction.BigFraction exactlyRemaining(int,int)
supr java.lang.Object
hfds DELAYS,admission,works

CLSS public final dev.balk.equilibrium.Deviation
meth public boolean joins()
meth public double gain()
meth public int seen()
meth public java.lang.String toString()
supr java.lang.Object
hfds gain,joins,seen

CLSS public final dev.balk.equilibrium.Equilibrium
supr java.lang.Object
hfds count,kind,probability,ranges,stability,subgamePerfect

CLSS public final static !enum dev.balk.equilibrium.Equilibrium$Kind
 outer dev.balk.equilibrium.Equilibrium
fld public final static dev.balk.equilibrium.Equilibrium$Kind INTERVAL
fld public final static dev.balk.equilibrium.Equilibrium$Kind MIXED
fld public final static dev.balk.equilibrium.Equilibrium$Kind PURE
meth public static dev.balk.equilibrium.Equilibrium$Kind valueOf(java.lang.String)
meth public static dev.balk.equilibrium.Equilibrium$Kind[] values()
supr java.lang.Enum<dev.balk.equilibrium.Equilibrium$Kind>

CLSS public final dev.balk.equilibrium.Solution
meth public boolean complete()
meth public boolean isTrap(dev.balk.equilibrium.Equilibrium)
meth public dev.balk.equilibrium.ThresholdRange candidates()
meth public java.lang.String toString()
meth public java.util.List<dev.balk.equilibrium.Equilibrium> equilibria()
meth public java.util.List<dev.balk.equilibrium.ThresholdRange> undecided()
meth public java.util.Optional<dev.balk.equilibrium.Basin> basin(dev.balk.equilibrium.Equilibrium)
meth public java.util.OptionalDouble resolution()
supr java.lang.Object
hfds basins,candidates,equilibria,resolution,traps,undecided

CLSS public final dev.balk.equilibrium.Solver
supr java.lang.Object

CLSS public final !enum dev.balk.equilibrium.Stability
fld public final static dev.balk.equilibrium.Stability BORDERLINE
fld public final static dev.balk.equilibrium.Stability STABLE
fld public final static dev.balk.equilibrium.Stability UNSTABLE
meth public static dev.balk.equilibrium.Stability valueOf(java.lang.String)
meth public static dev.balk.equilibrium.Stability[] values()
supr java.lang.Enum<dev.balk.equilibrium.Stability>

CLSS public final dev.balk.equilibrium.ThresholdRange
supr java.lang.Object
hfds from,to

CLSS public final dev.balk.equilibrium.TimeInSystem
fld public final static double EXTREME = 1.0E-6
fld public final static int MAX_COUNT = 3000
meth public double mean()
meth public double probabilityWithin(java.lang.Number)
meth public double quantile(java.lang.Number)
supr java.lang.Object
hfds NEGLIGIBLE,WHAT,longest,mean,octaves,phases,shortest,transform,works

CLSS public final dev.balk.equilibrium.Verdict
supr java.lang.Object

CLSS abstract interface dev.balk.equilibrium.package-info
 anno 0 org.jspecify.annotations.NullMarked()

CLSS public final !enum dev.balk.estimation.Caveat
fld public final static dev.balk.estimation.Caveat ARRIVALS_VARY
fld public final static dev.balk.estimation.Caveat HANG_UPS
fld public final static dev.balk.estimation.Caveat LITTLE_DATA
fld public final static dev.balk.estimation.Caveat NOT_AN_EQUILIBRIUM
fld public final static dev.balk.estimation.Caveat NO_COMMON_THRESHOLD
fld public final static dev.balk.estimation.Caveat OVERLOAD
fld public final static dev.balk.estimation.Caveat POOR_PREDICTION
fld public final static dev.balk.estimation.Caveat REGULAR_ARRIVALS
fld public final static dev.balk.estimation.Caveat SERVICE_NOT_EXPONENTIAL
fld public final static dev.balk.estimation.Caveat SERVICE_TIME_DIFFERS
fld public final static dev.balk.estimation.Caveat SIMULTANEOUS_ARRIVALS
fld public final static dev.balk.estimation.Caveat WAITING_UNSEEN
meth public static dev.balk.estimation.Caveat valueOf(java.lang.String)
meth public static dev.balk.estimation.Caveat[] values()
supr java.lang.Enum<dev.balk.estimation.Caveat>

CLSS public final dev.balk.estimation.Estimate
meth public double high()
meth public double low()
meth public double value()
meth public java.lang.String toString()
supr java.lang.Object
hfds TAIL,high,low,value

CLSS public final dev.balk.estimation.Estimator
fld public final static int MAX_COUNT = 20000
meth public dev.balk.estimation.Estimator withClockTimes()
meth public dev.balk.estimation.Estimator withGap(double)
meth public dev.balk.estimation.Estimator withOutliersKept()
meth public dev.balk.estimation.Estimator withProgress(dev.balk.Progress)
meth public dev.balk.estimation.Estimator withServers(int)
meth public dev.balk.estimation.Estimator withWindow(dev.balk.estimation.Window)
meth public dev.balk.estimation.Fit fit(dev.balk.estimation.Visits)
meth public static dev.balk.estimation.Estimator standard()
supr java.lang.Object
hfds DIGITS,progress,screen,servers,window
hcls Screen

CLSS public final dev.balk.estimation.Fit
meth public dev.balk.estimation.Estimate arrivalRate()
meth public dev.balk.estimation.Patience patience()
meth public dev.balk.model.Game game()
meth public dev.balk.model.Strategy strategy()
meth public double meanTime()
meth public double predictedMeanTime()
meth public int balked()
meth public int customers()
meth public int hungUp()
meth public int served()
meth public int sittings()
meth public int stillPresent()
meth public java.lang.String toString()
meth public java.util.List<dev.balk.estimation.FittedLevel> levels()
meth public java.util.List<dev.balk.estimation.Period> periods()
meth public java.util.List<dev.balk.estimation.State> states()
meth public java.util.Optional<dev.balk.estimation.Estimate> threshold()
meth public java.util.Optional<dev.balk.estimation.Omission> omission(int)
meth public java.util.OptionalDouble meanService()
meth public java.util.OptionalDouble meanWait()
meth public java.util.OptionalDouble serviceVariation()
meth public java.util.Set<dev.balk.estimation.Caveat> caveats()
supr java.lang.Object
hfds caveats,fitted,joining,omissions,periods,serviceVariation,states,tally
hcls Fitted

CLSS public final dev.balk.estimation.FittedLevel
meth public dev.balk.estimation.Estimate rate()
meth public int firstCount()
meth public int servers()
meth public java.lang.String toString()
meth public long departures()
supr java.lang.Object
hfds departures,firstCount,rate,servers

CLSS public final !enum dev.balk.estimation.Omission
fld public final static dev.balk.estimation.Omission NO_DEPARTURE
fld public final static dev.balk.estimation.Omission OUTLIER
fld public final static dev.balk.estimation.Omission OUTSIDE_WINDOW
meth public static dev.balk.estimation.Omission valueOf(java.lang.String)
meth public static dev.balk.estimation.Omission[] values()
supr java.lang.Enum<dev.balk.estimation.Omission>

CLSS public final dev.balk.estimation.Patience
meth public double from()
meth public double low()
meth public java.lang.String toString()
meth public java.util.OptionalDouble high()
meth public java.util.OptionalDouble to()
supr java.lang.Object
hfds from,high,low,to

CLSS public final dev.balk.estimation.Period
meth public dev.balk.estimation.Estimate arrivalRate()
meth public double time()
meth public int arrivals()
meth public java.util.OptionalInt hour()
supr java.lang.Object
hfds arrivals,hour,time

CLSS public final dev.balk.estimation.State
meth public double fittedJoinProbability()
meth public double fittedServiceRate()
meth public double time()
meth public int balks()
meth public int count()
meth public int departures()
meth public int hangUps()
meth public int joins()
meth public java.lang.String toString()
meth public java.util.Optional<dev.balk.estimation.Estimate> arrivalRate()
meth public java.util.Optional<dev.balk.estimation.Estimate> joinProbability()
meth public java.util.Optional<dev.balk.estimation.Estimate> serviceRate()
supr java.lang.Object
hfds count,fittedJoinProbability,fittedServiceRate,joining,row

CLSS public final dev.balk.estimation.Visits
fld public final static double UNKNOWN = NaN
innr public final static Builder
meth public int size()
meth public static dev.balk.estimation.Visits$Builder builder()
meth public static dev.balk.estimation.Visits$Builder builder(int)
supr java.lang.Object
hfds BALKED,HUNG_UP,SERVED,UNFINISHED,arrivals,ends,outcomes,size,starts

CLSS public final static dev.balk.estimation.Visits$Builder
 outer dev.balk.estimation.Visits
meth public dev.balk.estimation.Visits build()
meth public dev.balk.estimation.Visits$Builder balked(double)
meth public dev.balk.estimation.Visits$Builder hungUp(double,double)
meth public dev.balk.estimation.Visits$Builder served(double,double,double)
meth public dev.balk.estimation.Visits$Builder unfinished(double,double)
supr java.lang.Object
hfds arrivals,ends,outcomes,size,starts

CLSS public final dev.balk.estimation.Window
fld public final static dev.balk.estimation.Window ALWAYS
meth public static dev.balk.estimation.Window between(double,double)
meth public static dev.balk.estimation.Window union(java.util.List<dev.balk.estimation.Window>)
supr java.lang.Object
hfds edges

CLSS abstract interface dev.balk.estimation.package-info
 anno 0 org.jspecify.annotations.NullMarked()

CLSS public final dev.balk.measures.Measures
meth public double balkFraction()
meth public double busyFraction()
meth public double customerSurplus()
meth public double meanInSystem()
meth public double operatingCost()
meth public double profit()
meth public double revenue()
meth public double switchRate()
meth public double throughput()
meth public double waitingCost()
meth public double welfare()
meth public java.lang.String toString()
meth public java.util.List<java.lang.Double> levelShare()
meth public java.util.List<java.lang.Double> stationary()
meth public java.util.Optional<dev.balk.measures.Tail> tail()
meth public java.util.OptionalDouble meanTime()
meth public static boolean exist(dev.balk.model.Game,dev.balk.model.Strategy)
meth public static dev.balk.measures.Measures of(dev.balk.model.Game,dev.balk.model.Strategy)
meth public static java.util.List<dev.balk.measures.Measures> ofEach(dev.balk.model.Game,java.util.List<dev.balk.model.Strategy>)
supr java.lang.Object
hfds admission,game,levels,tally,total

CLSS public final dev.balk.measures.Tail
meth public double mass()
meth public double ratio()
meth public java.lang.String toString()
supr java.lang.Object
hfds mass,ratio

CLSS abstract interface dev.balk.measures.package-info
 anno 0 org.jspecify.annotations.NullMarked()

CLSS public final dev.balk.model.Game
supr java.lang.Object
hfds arrivalRate,charges,information,payoff,service

CLSS public final dev.balk.model.Information
fld public final static dev.balk.model.Information FULL
fld public final static dev.balk.model.Information LEVEL
fld public final static dev.balk.model.Information NONE
supr java.lang.Object
hfds boundaries,name

CLSS public final dev.balk.model.Level
fld public final static int MAX_COUNT = 1000000000
supr java.lang.Object
hfds cost,firstCount,rate,servers

CLSS public final dev.balk.model.Rationals
meth public static java.lang.String format(org.apache.commons.numbers.fraction.BigFraction)
meth public static org.apache.commons.numbers.fraction.BigFraction of(java.lang.Number)
supr java.lang.Object
hfds MAX_SCALE

CLSS public final dev.balk.model.Service
supr java.lang.Object

CLSS public final dev.balk.model.Strategy
fld public final static int MAX_SIZE = 1000000
supr java.lang.Object
hfds ones,rest

CLSS abstract interface dev.balk.model.package-info
 anno 0 org.jspecify.annotations.NullMarked()

CLSS abstract interface dev.balk.package-info
 anno 0 org.jspecify.annotations.NullMarked()

CLSS public final dev.balk.simulation.Interval
supr java.lang.Object
hfds high,low,mean

CLSS public final dev.balk.simulation.Placement
innr public final static !enum Outcome
meth public dev.balk.simulation.Interval delay()
meth public dev.balk.simulation.Placement$Outcome outcome()
meth public int seen()
meth public java.lang.String toString()
meth public long customers()
supr java.lang.Object
hfds acceptedStay,customers,delay,seen

CLSS public final static !enum dev.balk.simulation.Placement$Outcome
 outer dev.balk.simulation.Placement
fld public final static dev.balk.simulation.Placement$Outcome DOES_NOT_PAY
fld public final static dev.balk.simulation.Placement$Outcome PAYS
fld public final static dev.balk.simulation.Placement$Outcome TOO_CLOSE
meth public static dev.balk.simulation.Placement$Outcome valueOf(java.lang.String)
meth public static dev.balk.simulation.Placement$Outcome[] values()
supr java.lang.Enum<dev.balk.simulation.Placement$Outcome>

CLSS public final dev.balk.simulation.PrismModel
supr java.lang.Object

CLSS public final dev.balk.simulation.Simulation
meth public boolean tooShort()
meth public dev.balk.simulation.Interval balkFraction()
meth public dev.balk.simulation.Interval busyFraction()
meth public dev.balk.simulation.Interval customerSurplus()
meth public dev.balk.simulation.Interval meanInSystem()
meth public dev.balk.simulation.Interval operatingCost()
meth public dev.balk.simulation.Interval profit()
meth public dev.balk.simulation.Interval revenue()
meth public dev.balk.simulation.Interval switchRate()
meth public dev.balk.simulation.Interval throughput()
meth public dev.balk.simulation.Interval welfare()
meth public double customersNeeded()
meth public java.lang.String toString()
meth public java.util.List<dev.balk.simulation.Interval> levelShare()
meth public java.util.List<java.util.Optional<dev.balk.simulation.Interval>> rangeTimes()
meth public java.util.Optional<dev.balk.simulation.Interval> meanTime()
meth public long customers()
meth public long seed()
meth public long warmUp()
supr java.lang.Object
hfds balkFraction,busyFraction,customerSurplus,levelShare,meanInSystem,meanTime,operatingCost,plan,profit,rangeTimes,revenue,switchRate,throughput,welfare
hcls Plan

CLSS public final dev.balk.simulation.Simulator
fld public final static int MAX_IN_SYSTEM = 1000000
fld public final static int REPLICATIONS = 32
fld public final static long MAX_CUSTOMERS = 10000000000
fld public final static long MAX_LOGGED = 100000000
meth public dev.balk.simulation.Placement place(dev.balk.model.Game,dev.balk.model.Strategy,int)
meth public dev.balk.simulation.Simulation run(dev.balk.model.Game,dev.balk.model.Strategy)
meth public dev.balk.simulation.Simulator withCustomers(long)
meth public dev.balk.simulation.Simulator withProgress(dev.balk.Progress)
meth public dev.balk.simulation.Simulator withSeed(long)
meth public dev.balk.simulation.Simulator withThreads(int)
meth public dev.balk.simulation.Simulator withWorkload(dev.balk.simulation.Workload)
meth public static dev.balk.simulation.Simulator standard()
meth public void log(dev.balk.model.Game,dev.balk.model.Strategy,java.util.function.Consumer<? super dev.balk.simulation.Visit>)
meth public void requireLoggable(dev.balk.model.Game,dev.balk.model.Strategy)
meth public void requireRunnable(dev.balk.model.Game,dev.balk.model.Strategy)
supr java.lang.Object
hfds DRAWS_PER_TAIL_WEIGHT,MAX_HELD,MAX_THREADS,MOST_DISAGREEMENT,SHORTEST_WARM_UP,WARM_UP_ALWAYS_AFFORDED,customers,progress,seed,threads,workload
hcls Purpose

CLSS public final dev.balk.simulation.Visit
meth public boolean balked()
meth public double arrival()
meth public int seen()
meth public java.lang.String toString()
meth public java.util.OptionalDouble departure()
meth public java.util.OptionalDouble start()
supr java.lang.Object
hfds arrival,departure,seen,start

CLSS public final dev.balk.simulation.Workload
fld public final static dev.balk.simulation.Workload DETERMINISTIC
fld public final static dev.balk.simulation.Workload EXPONENTIAL
supr java.lang.Object
hfds cv,family

CLSS abstract interface dev.balk.simulation.package-info
 anno 0 org.jspecify.annotations.NullMarked()

CLSS public abstract interface java.io.Serializable

CLSS public abstract interface java.lang.Comparable<%0 extends java.lang.Object>
meth public abstract int compareTo({java.lang.Comparable%0})

CLSS public abstract java.lang.Enum<%0 extends java.lang.Enum<{java.lang.Enum%0}>>
cons protected init(java.lang.String,int)
innr public final static EnumDesc
intf java.io.Serializable
intf java.lang.Comparable<{java.lang.Enum%0}>
intf java.lang.constant.Constable
meth protected final java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected final void finalize()
meth public final boolean equals(java.lang.Object)
meth public final int compareTo({java.lang.Enum%0})
meth public final int hashCode()
meth public final int ordinal()
meth public final java.lang.Class<{java.lang.Enum%0}> getDeclaringClass()
meth public final java.lang.String name()
meth public final java.util.Optional<java.lang.Enum$EnumDesc<{java.lang.Enum%0}>> describeConstable()
meth public java.lang.String toString()
meth public static <%0 extends java.lang.Enum<{%%0}>> {%%0} valueOf(java.lang.Class<{%%0}>,java.lang.String)
supr java.lang.Object
hfds name,ordinal

CLSS public java.lang.Exception
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.Throwable
hfds serialVersionUID

CLSS public abstract interface !annotation java.lang.FunctionalInterface
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[TYPE])
intf java.lang.annotation.Annotation

CLSS public java.lang.IllegalArgumentException
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.RuntimeException
hfds serialVersionUID

CLSS public java.lang.Object
cons public init()
meth protected java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected void finalize() throws java.lang.Throwable
 anno 0 java.lang.Deprecated(boolean forRemoval=false, java.lang.String since="9")
meth public boolean equals(java.lang.Object)
meth public final java.lang.Class<?> getClass()
meth public final void notify()
meth public final void notifyAll()
meth public final void wait() throws java.lang.InterruptedException
meth public final void wait(long) throws java.lang.InterruptedException
meth public final void wait(long,int) throws java.lang.InterruptedException
meth public int hashCode()
meth public java.lang.String toString()

CLSS public java.lang.RuntimeException
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
supr java.lang.Exception
hfds serialVersionUID

CLSS public java.lang.Throwable
cons protected init(java.lang.String,java.lang.Throwable,boolean,boolean)
cons public init()
cons public init(java.lang.String)
cons public init(java.lang.String,java.lang.Throwable)
cons public init(java.lang.Throwable)
intf java.io.Serializable
meth public final java.lang.Throwable[] getSuppressed()
meth public final void addSuppressed(java.lang.Throwable)
meth public java.lang.StackTraceElement[] getStackTrace()
meth public java.lang.String getLocalizedMessage()
meth public java.lang.String getMessage()
meth public java.lang.String toString()
meth public java.lang.Throwable fillInStackTrace()
meth public java.lang.Throwable getCause()
meth public java.lang.Throwable initCause(java.lang.Throwable)
meth public void printStackTrace()
meth public void printStackTrace(java.io.PrintStream)
meth public void printStackTrace(java.io.PrintWriter)
meth public void setStackTrace(java.lang.StackTraceElement[])
supr java.lang.Object
hfds CAUSE_CAPTION,EMPTY_THROWABLE_ARRAY,NULL_CAUSE_MESSAGE,SELF_SUPPRESSION_MESSAGE,SUPPRESSED_CAPTION,SUPPRESSED_SENTINEL,UNASSIGNED_STACK,backtrace,cause,depth,detailMessage,serialVersionUID,stackTrace,suppressedExceptions
hcls PrintStreamOrWriter,SentinelHolder,WrappedPrintStream,WrappedPrintWriter

CLSS public abstract interface java.lang.annotation.Annotation
meth public abstract boolean equals(java.lang.Object)
meth public abstract int hashCode()
meth public abstract java.lang.Class<? extends java.lang.annotation.Annotation> annotationType()
meth public abstract java.lang.String toString()

CLSS public abstract interface !annotation java.lang.annotation.Documented
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation

CLSS public abstract interface !annotation java.lang.annotation.Retention
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation
meth public abstract java.lang.annotation.RetentionPolicy value()

CLSS public abstract interface !annotation java.lang.annotation.Target
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation
meth public abstract java.lang.annotation.ElementType[] value()

CLSS public abstract interface java.lang.constant.Constable
meth public abstract java.util.Optional<? extends java.lang.constant.ConstantDesc> describeConstable()

CLSS public abstract interface !annotation org.jspecify.annotations.NullMarked
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[MODULE, PACKAGE, TYPE, METHOD, CONSTRUCTOR])
intf java.lang.annotation.Annotation


using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Experiments;

/// <summary>A way to learn a channel, as one curve of a figure.</summary>
public sealed class Scheme
{
    private readonly Func<ISounder, int, IChannel>? estimator;
    private readonly Func<Trial, TrialScore> score;

    private Scheme(string name, string layout, int extraPairs, Func<Trial, TrialScore> score) =>
        (Name, Layout, ExtraPairs, this.score) = (name, layout, extraPairs, score);

    private Scheme(string name, string layout, int extraPairs, Func<ISounder, int, IChannel> estimator)
        : this(name, layout, extraPairs, trial => Try(estimator, trial)) => this.estimator = estimator;

    /// <summary>The letter's EM benchmark: one noisy pilot for every pair of λ/5 cells.</summary>
    public static Scheme Exhaustive { get; } = new("em", "grid", 0, ExhaustiveMeasurement.Try);

    /// <summary>The scheme column of a results table.</summary>
    public string Name { get; }

    /// <summary>The layout column of a results table.</summary>
    public string Layout { get; }

    /// <summary>K, or zero for a scheme with no step 3.</summary>
    public int ExtraPairs { get; }

    /// <summary>The settings of its pilots, if it takes those of STRCS.</summary>
    internal StrcsOptions? Options { get; private init; }

    /// <summary>The most pilots that it may take, if it has a plan of its own.</summary>
    internal int? Budget { get; private init; }

    /// <summary>What makes the estimate. Null for EM, and for a function of the user's.</summary>
    internal IEstimator? Method { get; private init; }

    /// <summary>If this is a bound, the scheme whose pilots it is for.</summary>
    internal Scheme? Bounded { get; private init; }

    /// <summary>STRCS, or one of the benchmarks RP, RPS and PEAM; the letter's settings if left out.</summary>
    public static Scheme Strcs(StrcsOptions? options = null)
    {
        (options ??= new StrcsOptions()).Validate();
        var method = new StrcsMethod(options);
        string name = options.StepThree.ToString().ToLowerInvariant();
        return new(name, LayoutOf(options), options.ExtraPairs, (sounder, seed) => method.Run(sounder, seed: seed))
        {
            Options = options,
            Method = method,
        };
    }

    /// <summary>The refined estimator on exactly the pilots that STRCS takes.</summary>
    public static Scheme Refined(StrcsOptions? options = null)
    {
        (options ??= new StrcsOptions()).Validate();
        var strcs = new StrcsMethod(options);
        var refined = new RefinedMethod();
        return new(refined.Name, LayoutOf(options), options.ExtraPairs,
            (sounder, seed) => refined.Estimate(strcs.Sound(sounder, seed: seed), sounder.Regions))
        {
            Options = options,
            Method = refined,
        };
    }

    /// <summary>The refined estimator on its own plan, drawn anew for each trial.</summary>
    public static Scheme RefinedWithOwnPlan(int pilots) => OnOwnPlan(new RefinedMethod(), "spread", pilots);

    /// <summary>Any method, sounding in its own way with at most so many pilots. Its layout column reads "own".</summary>
    public static Scheme Of(IEstimator method, int pilots) => OnOwnPlan(method, "own", pilots);

    /// <summary>An estimator of your own. It gets a sounder and the trial's seed, never the truth, and is called from several threads.</summary>
    public static Scheme Custom(string name, Func<ISounder, int, Channel> estimator) => new(name, "custom", 0, estimator);

    /// <summary>An estimator of your own that returns any kind of channel.</summary>
    public static Scheme Custom(string name, Func<ISounder, int, IChannel> estimator) => new(name, "custom", 0, estimator);

    /// <summary>The Cramér-Rao bound for the pilots that this scheme takes in each trial.</summary>
    public Scheme Bound()
    {
        Require.That(estimator is not null, $"The scheme '{Name}' estimates no paths, so it has no Cramér-Rao bound.");
        return new(Name + CurvePoint.BoundSuffix, Layout, ExtraPairs, BoundIn) { Bounded = this };
    }

    /// <summary>This scheme's estimate in one trial. One that is not plane waves is fitted with them over the regions.</summary>
    public Channel Estimate(Trial trial)
    {
        Require.That(estimator is not null, $"The scheme '{Name}' gives an error but no channel.");
        return PlaneWaveFit.Of(estimator(trial.NewSounder(), trial.Seed), trial.Scenario.Regions);
    }

    internal TrialScore Score(Trial trial) => score(trial);

    private static string LayoutOf(StrcsOptions options) => (options.TransmitLayout ?? options.ReceiveLayout)?.Name ?? "upa";

    private static Scheme OnOwnPlan(IEstimator method, string layout, int pilots)
    {
        Require.Between(pilots, 1, Limits.Pilots, "The number of pilots");
        return new(method.Name, layout, 0, (sounder, seed) => method.Run(sounder, pilots, seed))
        {
            Budget = pilots,
            Method = method,
        };
    }

    private static TrialScore Try(Func<ISounder, int, IChannel> estimator, Trial trial)
    {
        var sounder = new RecordingSounder(trial.NewSounder());
        IChannel estimate = estimator(sounder, trial.Seed);
        double nmse = trial.NmseOf(estimate, sounder.Count);
        return TrialScore.Of(trial, nmse, sounder.Count, () => Placement.Best(estimate, sounder.Regions));
    }

    private TrialScore BoundIn(Trial trial)
    {
        // The pilots are taken without the work of estimating from them, where the two can be told apart.
        var sounder = new RecordingSounder(trial.NewSounder());
        if ((Options is null ? Method : new StrcsMethod(Options)) is { } planner)
            planner.Sound(sounder, Budget, trial.Seed);
        else
            estimator!(sounder, trial.Seed);
        return new TrialScore(trial.NmseBound(sounder.Pairs), sounder.Count);
    }
}

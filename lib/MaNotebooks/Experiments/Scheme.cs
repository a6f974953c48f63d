using MaNotebooks.Estimation.Refined;
using MathNet.Numerics.Distributions;

namespace MaNotebooks.Experiments;

/// <summary>A way to learn a channel, as one curve of a figure.</summary>
public sealed class Scheme
{
    private readonly Func<ISounder, int, IChannel>? estimator;
    private readonly Func<Trial, (double Nmse, int Pilots)> score;

    private Scheme(string name, string layout, int extraPairs, Func<Trial, (double, int)> score) =>
        (Name, Layout, ExtraPairs, this.score) = (name, layout, extraPairs, score);

    private Scheme(string name, string layout, int extraPairs, Func<ISounder, int, IChannel> estimator)
        : this(name, layout, extraPairs, trial =>
        {
            var sounder = new RecordingSounder(trial.NewSounder());
            return (Nmse.Between(trial.Truth, estimator(sounder, trial.Seed), trial.Scenario.Regions), sounder.Count);
        }) => this.estimator = estimator;

    /// <summary>The letter's EM benchmark: one noisy pilot for every pair of λ/5 cells.</summary>
    public static Scheme Exhaustive { get; } = new("em", "grid", 0, MeasureEverything);

    /// <summary>The scheme column of a results table.</summary>
    public string Name { get; }

    /// <summary>The layout column of a results table.</summary>
    public string Layout { get; }

    /// <summary>K, or zero for a scheme with no step 3.</summary>
    public int ExtraPairs { get; }

    // Takes the scheme's pilots without the work of estimating from them, where the two can be told apart.
    private Action<ISounder, int>? Sound { get; init; }

    /// <summary>STRCS, or one of the benchmarks RP, RPS and PEAM; the letter's settings if left out.</summary>
    public static Scheme Strcs(StrcsOptions? options = null)
    {
        (options ??= new StrcsOptions()).Validate();
        var method = new StrcsMethod(options);
        return new(options.StepThree.ToString().ToLowerInvariant(), LayoutOf(options), options.ExtraPairs,
            (sounder, seed) => method.Run(sounder, seed: seed));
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
            Sound = (sounder, seed) => strcs.Sound(sounder, seed: seed),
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
        return new($"{Name} bound", Layout, ExtraPairs, trial =>
        {
            var sounder = new RecordingSounder(trial.NewSounder());
            (Sound ?? ((through, seed) => estimator(through, seed)))(sounder, trial.Seed);
            return (CramerRao.NmseBound(trial.Channel, sounder.Pairs, trial.Scenario.SnrDb, trial.Scenario.Regions), sounder.Count);
        });
    }

    /// <summary>This scheme's estimate in one trial. One that is not plane waves is fitted with them over the regions.</summary>
    public Channel Estimate(Trial trial)
    {
        Require.That(estimator is not null, $"The scheme '{Name}' gives an error but no channel.");
        return PlaneWaveFit.Of(estimator(trial.NewSounder(), trial.Seed), trial.Scenario.Regions);
    }

    internal (double Nmse, int Pilots) Score(Trial trial) => score(trial);

    private static string LayoutOf(StrcsOptions options) => (options.TransmitLayout ?? options.ReceiveLayout)?.Name ?? "upa";

    private static Scheme OnOwnPlan(IEstimator method, string layout, int pilots)
    {
        Require.Between(pilots, 1, Limits.Pilots, "The number of pilots");
        return new(method.Name, layout, 0, (sounder, seed) => method.Run(sounder, pilots, seed))
        {
            Sound = (sounder, seed) => method.Sound(sounder, pilots, seed),
        };
    }

    // The error is the noise itself, and the energy of n complex Gaussians is one draw from a gamma distribution.
    private static (double, int) MeasureEverything(Trial trial)
    {
        RegionPair regions = trial.Scenario.Regions;
        double cells = (double)regions.Tx.CellCounts.X * regions.Tx.CellCounts.Y * regions.Rx.CellCounts.X * regions.Rx.CellCounts.Y;
        Require.That(cells <= int.MaxValue, "The regions have too many cells to measure exhaustively.");
        double noise = SimulatedSounder.NoiseVariance(trial.Scenario.SnrDb)
            * Gamma.Sample(new SeededRandom(trial.Seed, Purpose.Noise), shape: cells, rate: cells);
        double power = trial.Truth is Channel planeWaves
            ? RegionAverage.Power(planeWaves, regions)
            : CellError.MeanPower(trial.Truth, regions);
        return (noise / power, (int)cells);
    }
}

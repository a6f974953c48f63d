namespace MaNotebooks.Experiments;

/// <summary>The two figures of Section IV. The letter does not state their axis ranges, so those are ours.</summary>
public static class Letter
{
    /// <summary>The trials behind each of the letter's points.</summary>
    public static int Trials => 10_000;

    /// <summary>The SNRs of Fig. 3, in decibels.</summary>
    public static IReadOnlyList<double> SnrsDb { get; } = [0, 5, 10, 15, 20, 25, 30];

    /// <summary>The values of K in Fig. 4.</summary>
    public static IReadOnlyList<int> ExtraPairCounts { get; } = [10, 12, 14, 16, 18, 20, 22, 24];

    /// <summary>What Fig. 3 simulates: the four layouts with K = 16, and exhaustive measurement, at each SNR.</summary>
    internal static IReadOnlyList<(Scheme Scheme, Scenario Scenario)> Figure3Points { get; } =
    [
        .. from scheme in Layout.Names.Select(name =>
            Scheme.Strcs(new StrcsOptions().WithLayout(Layout.Named(name, 256, RegionPair.Letter.Tx)))).Append(Scheme.Exhaustive)
           from snrDb in SnrsDb
           select (scheme, new Scenario { SnrDb = snrDb }),
    ];

    /// <summary>What Fig. 4 simulates: the four ways of doing step 3, with the UPA at 20 dB, at each K.</summary>
    internal static IReadOnlyList<(Scheme Scheme, Scenario Scenario)> Figure4Points { get; } =
    [
        .. from step in Enum.GetValues<StepThree>()
           from pairs in ExtraPairCounts
           select (Scheme.Strcs(new StrcsOptions { StepThree = step, ExtraPairs = pairs }), new Scenario()),
    ];

    /// <summary>Fig. 3: NMSE against SNR.</summary>
    public static IReadOnlyList<CurvePoint> Figure3(MonteCarloOptions? options = null) => MonteCarlo.RunAll(Figure3Points, options);

    /// <summary>Fig. 4: NMSE against K.</summary>
    public static IReadOnlyList<CurvePoint> Figure4(MonteCarloOptions? options = null) => MonteCarlo.RunAll(Figure4Points, options);
}

namespace MaNotebooks.Estimation;

/// <summary>
/// <see cref="Strcs"/> as one of the <see cref="Estimators"/>. A pilot budget sets the size of its sweeps.
/// </summary>
internal sealed class StrcsMethod(StrcsOptions options) : IEstimator, IHasFindings
{
    private const int SmallestUpa = 4;

    public string Name => "strcs";

    public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null) =>
        Strcs.Estimate(pilots, options).Channel;

    public IReadOnlyList<Pilot> Sound(ISounder sounder, int? pilots = null, int seed = 0) =>
        Strcs.Run(sounder, Within(pilots, sounder.Regions), seed).Pilots;

    // Step 3 needs the angles, so sounding has already made the estimate.
    public IChannel Run(ISounder sounder, int? pilots = null, int seed = 0) =>
        Strcs.Run(sounder, Within(pilots, sounder.Regions), seed).Channel;

    public ToneFindings Examine(Recording recording) => new StrcsFindings(this, options, recording);

    private StrcsOptions Within(int? pilots, RegionPair regions)
    {
        if (pilots is not { } budget)
            return options;

        // With a fixed antenna one sweep sees the whole PRM. Two sweeps share one pair.
        bool bothMove = regions.BothMove;
        int extraPairs = bothMove ? options.ExtraPairs : 0;
        int least = bothMove ? 2 * SmallestUpa - 1 + extraPairs : SmallestUpa;
        Require.Between(budget, least, Limits.Pilots, "The number of pilots for STRCS");
        int eachSweep = bothMove ? (budget - extraPairs + 1) / 2 : budget;
        int side = (int)Math.Sqrt(eachSweep);
        return options with
        {
            TransmitLayout = Layout.Upa(side * side, regions.Tx),
            ReceiveLayout = Layout.Upa(side * side, regions.Rx),
            ExtraPairs = extraPairs,
        };
    }
}

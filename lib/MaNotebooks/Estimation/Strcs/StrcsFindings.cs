namespace MaNotebooks.Estimation;

/// <summary>
/// STRCS finds its angles in two sweeps, and cannot solve for the PRM without the few pairs of step 3.
/// </summary>
internal sealed class StrcsFindings(
    IEstimator method, StrcsOptions options, Recording recording) : ToneFindings(method, recording)
{
    private readonly Lazy<StrcsResult> result = new(() => Strcs.Estimate(recording.Pilots, options));

    public override IChannel Channel => result.Value.Channel;

    public override bool IsToldPathCounts => true;

    protected override (Pilot[] Tested, Pilot[] Needed) PilotsToTest()
    {
        FoundSweeps sweeps = SweepFinder.Find(Recording.Pilots);
        int unknowns = result.Value.Departures.Angles.Count * result.Value.Arrivals.Angles.Count;
        if (sweeps.Outside > 2 * unknowns)
            return (sweeps.All, []);
        return ([.. sweeps.All.Where(sweeps.Holds)], [.. sweeps.All.Where(pilot => !sweeps.Holds(pilot))]);
    }
}

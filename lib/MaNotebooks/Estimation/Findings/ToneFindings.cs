namespace MaNotebooks.Estimation;

/// <summary>A method that has more to say of its estimate than the channel, or less.</summary>
internal interface IHasFindings
{
    ToneFindings Examine(Recording recording);
}

/// <summary>
/// The findings of any <see cref="IEstimator"/> at one tone: a channel, and its paths if it is plane waves.
/// </summary>
internal class ToneFindings(IEstimator method, Recording recording) : Findings(recording)
{
    // A test on fewer places is mostly chance.
    private const int FewestHeldPlaces = 3;

    private double? fitNmse;
    private Ahead<double?>? heldOut;

    public virtual IChannel Channel => field ??= method.Estimate(Recording.Pilots);

    public override IReadOnlyList<FoundPath>? Paths =>
        field ??= Channel is Channel waves ? FoundPath.Of(waves.Paths, waves.Gains) : null;

    public override double FitNmse => fitNmse ??= Error(Recording, Channel);

    public override double? HeldOutNmse => (heldOut ??= SpareCores.Start(TestOnHeldOut, isWorthIt: false)).Value;

    protected IEstimator Method => method;

    private bool[] IsSpare => field ??= SweepFinder.Find(Recording.Pilots) is var sweeps && sweeps.HoldMost
        ? [.. sweeps.All.Select(sweeps.Holds)]
        : [.. Recording.Pilots.Select(_ => true)];

    public static ToneFindings Of(IEstimator method, Recording recording) =>
        method is IHasFindings own ? own.Examine(recording) : new(method, recording);

    public override Complex[] Predict(Recording at) => Channel.Responses(at.Pairs());

    public override Findings Refit(Recording others) => Of(method, others);

    /// <summary>
    /// Where sweeps hold most pilots, each of the few others shows a part of the PRM that no other does.
    /// </summary>
    public override bool CanSpare(int visit) => IsSpare[visit];

    public override void ExpectHeldOutTest() => heldOut ??= SpareCores.Start(TestOnHeldOut);

    /// <summary>The pilots among which the held-out test is made, and those that must stay in its estimate.</summary>
    protected virtual (Pilot[] Tested, Pilot[] Needed) PilotsToTest() => (SweepFinder.Find(Recording.Pilots).All, []);

    private static double Error(Recording at, IChannel channel)
    {
        double scale = at.RootMeanSquare();
        Complex[] predicted = channel.Responses(at.Pairs());
        return at.Pilots.Select((pilot, i) => ((pilot.Value - predicted[i]) / scale).Power()).Average();
    }

    private double? TestOnHeldOut()
    {
        var (tested, needed) = PilotsToTest();
        if (HoldOut.Choose([.. tested.Select(pilot => pilot.Pair)], FewestHeldPlaces) is not { } isHeld)
            return null;

        var held = new Recording([.. tested.Where((_, i) => isHeld[i])]);
        Pilot[] kept = [.. tested.Where((_, i) => !isHeld[i]), .. needed];
        try
        {
            return held.RootMeanSquare() == 0 ? null : Error(held, method.Estimate(kept));
        }
        catch (BadInputException)
        {
            // A sweep that was barely long enough is too short without the held-out pilots.
            return null;
        }
    }
}

namespace MaNotebooks.Evaluation;

/// <summary>An estimate from recorded pilots, with everything that can be said about it when the truth is unknown.</summary>
public sealed class Assessment
{
    // One pilot in this many is held out.
    private const int HoldOutEvery = 5;

    private Assessment(string method, IReadOnlyList<Pilot> pilots, Channel channel, double? heldOutNmse,
        RefinedResult? refined, IEnumerable<string> samplingWarnings)
    {
        (Method, Pilots, Channel, HeldOutNmse, Refined) = (method, pilots, channel, heldOutNmse, refined);
        Regions = RegionPair.Around(SweepFinder.Steadied(pilots).Select(pilot => pilot.Pair));
        FitNmse = Nmse.OnPilots(pilots, channel);
        Best = Placement.Best(channel, Regions);
        Warnings = [.. samplingWarnings, .. FitChecks.Warnings(this)];
    }

    /// <summary>"strcs" or "refined".</summary>
    public string Method { get; }

    /// <summary>The pilots, as given.</summary>
    public IReadOnlyList<Pilot> Pilots { get; }

    /// <summary>The estimate, which answers h(t, r) anywhere in the regions.</summary>
    public IChannel Estimate => Channel;

    /// <summary>The estimate as plane waves, the letter's model.</summary>
    public Channel Channel { get; }

    /// <summary>The rectangles around the pilots.</summary>
    public RegionPair Regions { get; }

    /// <summary>The residual's share of the pilots' power.</summary>
    public double FitNmse { get; }

    /// <summary>The error on a fifth of the pilots of a second estimate made without them, noise included. Null if there are too few.</summary>
    public double? HeldOutNmse { get; }

    /// <summary>The refined estimator's own account of its error; null for STRCS.</summary>
    public RefinedResult? Refined { get; }

    /// <summary>The positions with the highest estimated gain.</summary>
    public PositionPair Best { get; }

    /// <summary>Reasons not to trust the estimate, in plain words. Empty if none was found.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Estimates with STRCS.</summary>
    public static Assessment WithStrcs(IReadOnlyList<Pilot> pilots, StrcsOptions? options = null)
    {
        RequireSignal(pilots);
        StrcsResult result = Strcs.Estimate(pilots, options);
        var matrix = new MeasurementMatrix(result.Departures.Angles, result.Arrivals.Angles);

        // Step 3's few pairs are kept, since the PRM cannot be solved without them.
        HashSet<Pilot> swept = [.. result.Departures.Sweep.Pilots, .. result.Arrivals.Sweep.Pilots];
        bool spareExtras = result.Pilots.Count(pilot => !swept.Contains(pilot)) > 2 * matrix.Unknowns;
        double? heldOut = HeldOut(result.Pilots, pilot => spareExtras || swept.Contains(pilot), kept => Strcs.Estimate(kept, options).Channel);
        return new("strcs", pilots, result.Channel, heldOut, null,
        [
            .. SamplingChecks.Warnings(Side.Transmit, result.Departures.Sweep.Layout.Positions),
            .. SamplingChecks.Warnings(Side.Receive, result.Arrivals.Sweep.Layout.Positions),
            .. SamplingChecks.PrmWarnings(matrix, result.Pilots),
        ]);
    }

    /// <summary>Estimates with the refined estimator.</summary>
    public static Assessment WithRefined(IReadOnlyList<Pilot> pilots)
    {
        RequireSignal(pilots);
        RefinedResult result = RefinedEstimator.Estimate(pilots);
        var (transmit, receive, steady) = SweepFinder.Find(pilots);
        HashSet<Pilot> swept = [.. transmit.Pilots, .. receive.Pilots];
        int outsideSweeps = steady.Count(pilot => !swept.Contains(pilot));

        // Where sweeps hold most pilots, the few others cannot be relied on to undo their faults.
        IReadOnlyList<Position> Sampled(Sweep sweep) => 3 * outsideSweeps < steady.Length ? sweep.Layout.Positions
            : [.. steady.Select(pilot => pilot.Pair.On(sweep.Side))];
        bool bothMove = transmit.Pilots.Count < steady.Length && receive.Pilots.Count < steady.Length;
        return new("refined", pilots, result.Channel, HeldOut(steady, _ => true, kept => RefinedEstimator.Estimate(kept).Channel), result,
        [
            .. SamplingChecks.Warnings(Side.Transmit, Sampled(transmit)),
            .. SamplingChecks.Warnings(Side.Receive, Sampled(receive)),
            .. bothMove ? SamplingChecks.PairingWarnings(result.Channel, outsideSweeps) : [],
        ]);
    }

    private static void RequireSignal(IReadOnlyList<Pilot> pilots)
    {
        Pilot.RequireUsable(pilots);
        Require.That(pilots.Any(pilot => pilot.Value != Complex.Zero),
            "Every pilot is zero, so there is nothing to estimate. Fill in the measured values.");
    }

    // Repeats of a position stay together, or the held-out pilots would not be new to the fit.
    private static double? HeldOut(IReadOnlyList<Pilot> pilots, Func<Pilot, bool> mayHold, Func<Pilot[], Channel> estimate)
    {
        PositionPair[] places = [.. Pilot.InCanonicalOrder(pilots.Where(mayHold)).Select(pilot => pilot.Pair).Distinct()];
        new SeededRandom(0, Purpose.Positions).Shuffle(places);
        HashSet<PositionPair> held = [.. places.Take(places.Length / HoldOutEvery)];
        Pilot[] test = [.. pilots.Where(pilot => held.Contains(pilot.Pair))];
        if (held.Count < 3 || test.All(pilot => pilot.Value == Complex.Zero))
            return null;
        try
        {
            return Nmse.OnPilots(test, estimate([.. pilots.Where(pilot => !held.Contains(pilot.Pair))]));
        }
        catch (ArgumentException)
        {
            // A sweep that was barely long enough is too short without the held-out pilots.
            return null;
        }
    }
}

using MathNet.Numerics.Statistics;
using static MaNotebooks.Display.Pieces.PieceSamples;
using static MaNotebooks.Display.Pieces.WorkedPieces;
using Angles = System.Collections.Generic.IReadOnlyList<MaNotebooks.Channels.VirtualAngle>;
using Pairs = System.Collections.Generic.IReadOnlyList<MaNotebooks.Channels.PositionPair>;

namespace MaNotebooks.Display.Pieces;

/// <summary>Two right searches end in different places, so these pieces are held to what they must achieve.</summary>
internal static class SearchChecks
{
    private const double Reach = 0.4;
    private const int Draws = 200, Searches = 3, ExtraPairs = 3, Picks = 2, FurtherAttempts = 150;

    // The share of its soft κ that further nudges may take off a finished search.
    private const double MostLeft = 0.03;

    private static readonly Position[] Layout = Positions(9, 7);

    private static List<PositionPair> Swept =>
    [
        .. Layout.Select(tx => new PositionPair(tx, Layout[0])),
        .. Layout.Skip(1).Select(rx => new PositionPair(Layout[^1], rx)),
    ];

    public static Feedback OfNudge(Answer answer)
    {
        Region region = Regions.Tx;
        foreach (Position from in (Position[])[new(0.5, -0.25), region.Min, region.Max])
        {
            var random = new Random(1);
            Position[] moved =
                [.. Enumerable.Range(0, Draws).Select(_ => (Position)answer.Call([from, region, random])!)];
            double[] xs = [.. moved.Select(at => at.X)], ys = [.. moved.Select(at => at.Y)];
            double[] ends = [xs.Min(), xs.Max(), ys.Min(), ys.Max()];
            double[] reachable =
            [
                Math.Max(from.X - Reach, region.Min.X), Math.Min(from.X + Reach, region.Max.X),
                Math.Max(from.Y - Reach, region.Min.Y), Math.Min(from.Y + Reach, region.Max.Y),
            ];
            Fault Reached(string advice) => new(advice, $"least and most x, then y, of {Draws} calls", reachable, ends);
            double correlation = Correlation.Pearson(xs, ys);
            Fault? fault = !moved.All(region.Contains) ? Reached("It leaves the region.")
                : !Marking.Agree(reachable, ends, tolerance: 0.05) ? Reached("It must reach 0.4 each way.")
                : Math.Abs(correlation) > 0.5
                    ? new("Draw a number for each axis.", "x's correlation with y", 0, correlation)
                : null;
            if (fault is not null)
                return fault.For(answer, [from, region, "a source of random numbers"]);
        }

        return new(Verdict.Correct, "It reaches as far as it should, and stays in the region.");
    }

    public static Feedback OfChoosePairs(Answer answer) => OfSearch(answer, (example, seed) =>
    {
        Channel channel = Channel(1 + example);
        object[] inputs = [channel.Departures, channel.Arrivals, Swept, ExtraPairs, Regions, seed];
        Pairs chosen = (Pairs?)answer.Call(inputs) ?? [];
        return new Search(inputs, chosen, FaultIn(chosen), channel);
    });

    public static Feedback OfAlgorithm(Answer answer) => OfSearch(answer, (example, seed) =>
    {
        Channel channel = Channel(example);
        var sounder = new ExampleSounder("a sounder without noise", (at, _) => ChannelAt(channel, at.Tx, at.Rx));
        object[] inputs = [sounder, Layout, BuildDictionary(Layout, gridSize: 10), Picks, ExtraPairs, seed];
        var result = (MyResult?)answer.Call(inputs);
        Pairs chosen = [.. PairsOf(sounder.Sent).Skip(Swept.Count)];
        Fault? fault = FaultInPilots(result?.Pilots, sounder.Sent) ?? FaultInEstimate(result?.Channel, sounder.Sent);
        return new Search(inputs, chosen, fault ?? FaultIn(chosen), result?.Channel);
    });

    private static Feedback OfSearch(Answer answer, Func<int, int, Search> search)
    {
        List<Search> searches = [];
        foreach (int example in Enumerable.Range(1, Searches))
        {
            searches.Add(search(example, example));
            if (searches[^1].Fault is { } fault)
                return fault.For(answer, searches[^1].Inputs);
        }

        // A right search is now and then still on its way down when it ends, so one such example is forgiven.
        var unfinished = searches.Select(one => Unfinished(one)?.For(answer, one.Inputs)).OfType<Feedback>().ToArray();
        if (unfinished.Length > 1)
            return unfinished[0];

        Pairs first = searches[0].Chosen, again = search(1, 1).Chosen, other = search(1, 2).Chosen;
        Fault? withSeed =
            !again.SequenceEqual(first) ? new("The same seed must give the same pairs.", "a second call", first, again)
            : other.SequenceEqual(first) ? new("The seed is not used.", "with the next seed", "other pairs", other)
            : null;
        return withSeed?.For(answer, searches[0].Inputs)
            ?? new(Verdict.Correct, $"It does what it should on {Searches} examples.");
    }

    private static Fault? FaultInPilots(List<Pilot>? returned, List<Pilot> sent)
    {
        int due = Swept.Count + ExtraPairs;
        var (expected, met) = Swept.Zip(PairsOf(sent)).FirstOrDefault(pair => pair.First != pair.Second);
        if (sent.Count != due)
            return new("Measure both sweeps and the extra pairs, each once.", "pilots measured", due, sent.Count);
        if (expected != met)
            return new("Step 2 starts from step 1's last pilot.", "the first pair out of place", expected, met);
        if (returned?.Count != due)
            return new("Return every pilot, and the shared one once.", "pilots returned", due, returned?.Count);
        return returned.SequenceEqual(sent) ? null
            : new("Return the pilots in the order of measuring.", "pilots returned", sent, returned);
    }

    private static Fault? FaultInEstimate(Channel? estimate, List<Pilot> sent)
    {
        List<Atom> dictionary = BuildDictionary(Layout, gridSize: 10);
        Angles departures = FindDepartures(dictionary, sent[..Layout.Length], Picks);
        Angles arrivals = FindArrivals(dictionary, sent[(Layout.Length - 1)..Swept.Count], Picks);
        Fault[] faults =
        [
            new("The departures come from the first sweep.", "departures", departures, estimate?.Departures),
            new("The arrivals come from the whole second sweep.", "arrivals", arrivals, estimate?.Arrivals),
            new("Solve with all the pilots.", "PRM", SolveChannel(departures, arrivals, sent).Prm, estimate?.Prm),
        ];
        return faults.FirstOrDefault(fault => !Marking.Agree(fault.Expected, fault.Got));
    }

    private static Fault? FaultIn(Pairs chosen)
    {
        if (chosen.Count != ExtraPairs)
            return new("Return the extra pairs alone.", "pairs returned", ExtraPairs, chosen.Count);
        return chosen.All(pair => Regions.Tx.Contains(pair.Tx) && Regions.Rx.Contains(pair.Rx)) ? null
            : new("Each antenna has a region of its own.", "pairs", "all within the regions", chosen);
    }

    private static Fault? Unfinished(Search search)
    {
        var (departures, arrivals) = (search.Angles!.Departures, search.Angles.Arrivals);
        var sweepRows = Psi(departures, arrivals, Swept).QR().R;
        double Score(Pairs pairs) => SoftKappa(sweepRows.Stack(Psi(departures, arrivals, pairs)));
        Pairs best = search.Chosen;
        double reached = Score(best), lowest = reached;
        var random = new Random(1);
        for (int attempt = 0; attempt < FurtherAttempts; attempt++)
        {
            PositionPair[] changed = [.. best];
            ref PositionPair pair = ref changed[attempt % ExtraPairs];
            pair = attempt % 2 == 0 ? pair with { Tx = Nudge(pair.Tx, Regions.Tx, random) }
                : pair with { Rx = Nudge(pair.Rx, Regions.Rx, random) };
            if (Score(changed) is var score && score < lowest)
                (best, lowest) = (changed, score);
        }

        const string Advice = "The extra pairs could be better. The search must score them with the right angles and "
            + "the swept rows, move both antennas of every pair, and try each move on a copy before keeping it.";
        return lowest >= (1 - MostLeft) * reached ? null
            : new(Advice, "soft κ (a few more nudges reach the expected one)", lowest, reached);
    }

    /// <summary>One call, the extra pairs that it chose, and a channel with the angles that they are for.</summary>
    private sealed record Search(object[] Inputs, Pairs Chosen, Fault? Fault, Channel? Angles);

    /// <summary>What to mend, and the quantity that shows it.</summary>
    private sealed record Fault(string Advice, string Measure, object? Expected, object? Got)
    {
        public Feedback For(Answer answer, object[] inputs) => new(
            Verdict.Wrong, $"{Advice}\n{Marking.Given(answer, inputs)}{Measure}:\n{Marking.Contrast(Expected, Got)}");
    }
}

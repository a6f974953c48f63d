using MathNet.Numerics.Statistics;

namespace MaNotebooks.Diagnosis;

/// <summary>The visits that are worth setting aside, to be judged by an estimate made without them.</summary>
internal static class Suspects
{
    // A fit bends towards a glitch and so misses its nearest neighbours too, but most of this many hardly at all.
    private const int Ring = 24;

    /// <summary>
    /// Before any estimate. A search would be slow to explain them, or would take them for the channel.
    /// </summary>
    public static IEnumerable<int> AtSight(Recording recording)
    {
        // Where many visits look so, it is the field or the route that does it.
        const double MostShare = 0.03;
        int[] IfFew(IEnumerable<int> visits) =>
            visits.ToArray() is var all && all.Length <= MostShare * recording.Visits ? all : [];

        double[] sizes = [.. recording.Sweeps.Select(sweep => sweep.Values.Average(value => value.Magnitude))];
        return Overloaded(sizes).Union(IfFew(Stale(recording.Pilots))).Union(
            IfFew(recording.IsBeam ? Sunken(sizes) : []));
    }

    /// <summary>The visits that an estimate misses by far more than usual, worst first.</summary>
    public static IEnumerable<int> InResidual(CorrectedScan scan)
    {
        Findings found = scan.Findings;
        Pilot[] pilots = found.Recording.Pilots;
        var neighbourhood = new Neighbourhood(scan);
        double[] errors = neighbourhood.Errors([.. Enumerable.Range(0, pilots.Length)]);
        bool IsHarmful(int i, double localPower) =>
            errors[i] * neighbourhood.Variance > Outliers.LeastError(found, localPower);
        int[] harmful = [.. Enumerable.Range(0, errors.Length).Where(i => IsHarmful(i, 0) && found.CanSpare(i))
            .OrderByDescending(i => errors[i])];
        if (harmful.Length == 0)
            return [];

        // The mean of Gaussian powers is their median over ln 2, and outliers do not move a median.
        double timesMedian = (Math.Log(errors.Length) + Outliers.SuspectMargin) / Math.Log(2);
        double usual = errors.Median();

        // Once some visits are out, the next worst is always worth a look, if the posterior can judge it.
        int atLeast = scan.Outliers.Length > 0 && found.Posterior is not null ? 1 : 0;

        bool StandsAlone(int i, int rank)
        {
            int[] ring = neighbourhood.Around(pilots[i].Pair, Ring, except: i);
            double nearby = ring.Select(other => errors[other]).Median();
            return IsHarmful(i, neighbourhood.Power(ring)) && (rank < atLeast || errors[i] > timesMedian * nearby);
        }

        int[] kept = scan.KeptVisits();
        var unusual = harmful.TakeWhile((i, rank) => rank < atLeast || errors[i] > timesMedian * usual);
        return unusual.Where(StandsAlone).Select(i => kept[i]);
    }

    // Visits far stronger than all but a few others.
    private static IEnumerable<int> Overloaded(double[] sizes)
    {
        const int Few = 3;
        const double TimesOthers = 3;
        double others = sizes.OrderDescending().ElementAt(Few);
        return Enumerable.Range(0, sizes.Length).Where(visit => others > 0 && sizes[visit] > TimesOthers * others);
    }

    // Visits that repeat the reading before, at another place.
    private static IEnumerable<int> Stale(Pilot[] pilots) =>
        from visit in Enumerable.Range(1, pilots.Length - 1)
        where pilots[visit].Value == pilots[visit - 1].Value
        where !Places.AreSame(pilots[visit].Pair, pilots[visit - 1].Pair)
        select visit;

    // Runs of visits inside a beam that fall at once far below those on both sides. They would hide each other.
    private static IEnumerable<int> Sunken(double[] sizes)
    {
        const double Depth = 0.2, InBeam = 0.05;
        const int LongestRun = 8;
        double least = InBeam * sizes.Max();
        for (int before = 0; before < sizes.Length - 2; before++)
        {
            if (sizes[before] < least)
                continue;

            int run = sizes.Skip(before + 1).Take(LongestRun).TakeWhile(size => size < Depth * sizes[before]).Count();
            int after = before + 1 + run;
            if (run == 0 || after == sizes.Length || sizes[(before + 1)..after].Max() >= Depth * sizes[after])
                continue;
            foreach (int visit in Enumerable.Range(before + 1, run))
                yield return visit;
        }
    }
}

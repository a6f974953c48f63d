using MathNet.Numerics.Statistics;

namespace MaNotebooks.Diagnosis;

/// <summary>The visits that are worth setting aside, to be judged by an estimate made without them.</summary>
internal static class Suspects
{
    // A fit bends towards a glitch and so misses its nearest neighbours too, but most of this many hardly at all.
    private const int Ring = 24;

    // Among more visits than this, no one of them moves the fit at its neighbours.
    private const int FewVisits = 400;

    /// <summary>
    /// Before any estimate: visits far stronger than all but a few others. A search would be slow to explain them.
    /// </summary>
    public static IEnumerable<int> Overloaded(Recording recording)
    {
        const int Few = 3;
        const double TimesOthers = 3;
        double[] sizes = [.. recording.Sweeps.Select(sweep => sweep.Values.Average(value => value.Magnitude))];
        double others = sizes.OrderDescending().ElementAt(Few);
        return Enumerable.Range(0, sizes.Length).Where(visit => others > 0 && sizes[visit] > TimesOthers * others);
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
        int[] suspects = [.. unusual.Where(StandsAlone).Select(i => kept[i])];
        return found.DiffuseShare > 0 && kept.Length < FewVisits
            ? WithoutNeighbours(suspects, scan.Given.Pilots)
            : suspects;
    }

    // A diffuse part predicts a visit from those around it, so a glitch casts suspicion on them. They are needed to
    // judge it.
    private static IEnumerable<int> WithoutNeighbours(int[] worstFirst, Pilot[] pilots)
    {
        // In wavelengths: an isotropic field is correlated over no more than this.
        const double Near = 0.9;
        bool AreNear(int a, int b) => pilots[a].Pair.DistanceTo(pilots[b].Pair) < Near;
        return worstFirst.Where((visit, rank) => !worstFirst.Take(rank).Any(worse => AreNear(visit, worse)));
    }
}

using MathNet.Numerics.Statistics;

namespace MaNotebooks.Diagnosis;

/// <summary>The visits that are worth setting aside, to be judged by an estimate made without them.</summary>
internal static class Suspects
{
    // A fit bends towards a glitch and so misses its neighbours too, but by under a third as much.
    private const double TimesNeighbours = 3;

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
        var (errors, unit) = Errors(scan);
        double least = Outliers.LeastError(found) / unit;
        int[] harmful = [.. Enumerable.Range(0, errors.Length).Where(i => errors[i] > least && found.CanSpare(i))
            .OrderByDescending(i => errors[i])];
        if (harmful.Length == 0)
            return [];

        // The mean of Gaussian powers is their median over ln 2, and outliers do not move a median.
        double unusual = (Math.Log(errors.Length) + Outliers.SuspectMargin) * errors.Median() / Math.Log(2);

        // Once some visits are out, the next worst is always worth a look, if the posterior can judge it.
        int atLeast = scan.Outliers.Length > 0 && found.Posterior is not null ? 1 : 0;
        IEnumerable<int> unusuallyMissed = harmful.TakeWhile((i, rank) => rank < atLeast || errors[i] > unusual);

        var neighbourhood = new Neighbourhood(found.Recording.Pilots);
        double scale = found.Recording.RootMeanSquare();
        bool StandsAlone(int i)
        {
            int[] neighbours = Array.ConvertAll(neighbourhood.Around(i), other => neighbourhood.Sample[other]);
            double localPower =
                Neighbourhood.Typical(neighbours.Select(other => found.Recording[other].Times(1 / scale).MeanPower));
            double localError = Neighbourhood.Typical(neighbours.Select(other => errors[other]));

            // A posterior's errors are in variances of a channel of even power. In a beam, they grow with the power.
            if (found.Posterior is not null)
                localError = Math.Max(localError, localPower);
            return errors[i] * unit > Outliers.LeastError(found, localPower)
                && errors[i] > TimesNeighbours * localError;
        }

        int[] kept = scan.KeptVisits();
        int[] suspects = [.. unusuallyMissed.Where(StandsAlone).Select(i => kept[i])];
        return found.DiffuseShare > 0 && kept.Length < FewVisits
            ? WithoutNeighbours(suspects, scan.Given.Pilots)
            : suspects;
    }

    // Each kept visit's error, and what one unit of it is as a share of the power. A fit bends towards a glitch,
    // so where it can be had, the error is that of a fit that has not seen the visit.
    private static (double[] Errors, double Unit) Errors(CorrectedScan scan)
    {
        Findings found = scan.Findings;
        if (found.Posterior is { } posterior)
            return (posterior.LeaveOneOutErrors(), found.NoiseShare!.Value + found.ExpectedNmse!.Value);
        return ([.. scan.Powers(found.Recording, found.Recording.RootMeanSquare()).Select(power => power.Missed)], 1);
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

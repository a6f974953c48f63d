using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// The visits that an estimate was made from, as they lie around a suspect. A model's own error is smooth in space, and
/// larger where the channel is strong, as in a beam. A glitch stands alone.
/// </summary>
internal sealed class Neighbourhood(CorrectedScan scan)
{
    // In a longer scan, a random share of the visits still has some near each.
    private const int MostVisits = 12_000;

    private readonly Recording kept = scan.Findings.Recording;
    private readonly double scale = scan.Findings.Recording.RootMeanSquare();

    private readonly int[] sample = Lists.RandomShare(
        [.. Enumerable.Range(0, scan.Findings.Recording.Visits)], MostVisits, new SeededRandom(0, Purpose.Positions));

    /// <summary>The kept visits nearest to a pair, nearest first, by their indices among the kept.</summary>
    public int[] Around(PositionPair pair, int count, int except = -1) =>
        [.. sample.Where(i => i != except).OrderBy(i => pair.DistanceTo(kept.Pilots[i].Pair)).Take(count)];

    /// <summary>Their mean power, as a share of that of all the kept visits.</summary>
    public double Power(IEnumerable<int> visits) =>
        visits.Select(i => kept[i].Times(1 / scale).MeanPower).DefaultIfEmpty().Average();

    /// <summary>
    /// Their errors, in variances. A fit bends towards a glitch, so where it can be had, the error is that of a fit
    /// that has not seen the visit.
    /// </summary>
    public double[] Errors(int[] visits)
    {
        if (scan.Findings.Posterior is { } posterior)
            return posterior.LeaveOneOutErrors(visits);
        var powers = scan.Powers(kept.With(visits.Select(i => kept[i])), scale);
        return [.. powers.Select(power => power.Missed / Variance)];
    }

    /// <summary>The variance of the error at a new visit, in the mean, as a share of the power.</summary>
    public double Variance => Math.Max(
        Evidence.NoiseFloor,
        scan.Findings is { Posterior: not null, NoiseShare: { } noise, ExpectedNmse: { } expected }
            ? noise + expected
            : scan.Findings.HeldOutNmse ?? 1);
}

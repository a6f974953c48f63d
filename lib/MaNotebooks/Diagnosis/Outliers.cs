using MathNet.Numerics.Statistics;

namespace MaNotebooks.Evaluation;

/// <summary>
/// Rows that the other rows contradict: glitches and dropouts. Suspects are set aside on slight grounds, since they
/// spoil the estimate that judges them. They stay out only if the estimate made without them misses them by far.
/// </summary>
internal static class Outliers
{
    // Among N Gaussian errors, the largest has a power above (ln N + margin) variances with probability e^−margin.
    // A bench that has surely had one glitch is far likelier to have had another.
    private const double SuspectMargin = 3, AnotherMargin = 6, SureMargin = 12;

    // An error this far under the signal does no harm, and may be the model's fault as well as the row's.
    private const double HarmlessShare = 0.005;

    // Where more rows than this are wrong, no majority is left to judge them.
    private const double MostSuspected = 0.35;

    // Among more rows than this, no one of them moves the fit at its neighbours.
    private const int FewRows = 400;

    private const int MostPasses = 8;

    /// <summary>The same mending if its outliers are right already.</summary>
    public static Mending Mend(Mending mending)
    {
        Mending trial = WithoutSuspects(mending);
        double margin = Contradicted(trial, trial.Outliers, SureMargin).Any() ? AnotherMargin : SureMargin;
        int[] sure = [.. Contradicted(trial, trial.Outliers, margin).Union(FalseZeros(trial)).Order()];
        if (sure.SequenceEqual(mending.Outliers))
            return mending;
        return sure.SequenceEqual(trial.Outliers) ? trial : (trial with { Outliers = sure }).Searched();
    }

    public static string Warning(int count, string rows) => count == 1
        ? $"Mended: an outlier was left out, at {rows}. It holds zero, or the other pilots contradict it. "
            + "Look for a loose cable or a missed trigger, and measure it again if you can."
        : $"Mended: {count} outliers were left out, at {rows}. They hold zero, or the other pilots contradict them. "
            + "Look for a loose cable or a missed trigger, and measure them again if you can.";

    // The worst rows hide the next worst, so they are peeled off in passes.
    private static Mending WithoutSuspects(Mending mending)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            int room = (int)(MostSuspected * mending.Given.Count) - mending.Outliers.Length;
            int[] suspects = [.. Suspects(mending).Take(room)];
            if (suspects.Length == 0)
                break;
            Mending without = (mending with { Outliers = [.. mending.Outliers.Concat(suspects).Order()] }).Searched();
            if (!Contradicted(without, suspects, SuspectMargin).Any())
                break;
            mending = without;
        }

        return mending;
    }

    // Worst first. A fit bends towards a glitch, so each row is judged by a fit that has not seen it.
    private static IEnumerable<int> Suspects(Mending mending)
    {
        int[] rows = mending.KeptRows();
        double[] errors = [.. mending.Fit.LeaveOneOutResiduals().Select(residual => residual.Power())];
        double unusual = (Math.Log(rows.Length) + SuspectMargin) * TypicalPower(errors);
        double errorShare = mending.Fit.NoiseShare + mending.Fit.ExpectedNmse;
        int[] harmful = [.. Enumerable.Range(0, rows.Length)
            .Where(i => errors[i] * errorShare > HarmlessShare)
            .OrderByDescending(i => errors[i])];

        // Once some rows are out, the next worst is always worth a look.
        int atLeast = mending.Outliers.Length > 0 ? 1 : 0;
        int[] suspects = [.. harmful.TakeWhile((i, rank) => rank < atLeast || errors[i] > unusual).Select(i => rows[i])];
        return mending.Fit.DiffuseShare > 0 && rows.Length < FewRows ? WithoutNeighbours(suspects, mending.Given) : suspects;
    }

    // A diffuse part predicts a row from those around it, so a glitch casts suspicion on them. They are needed to judge it.
    private static IEnumerable<int> WithoutNeighbours(int[] worstFirst, IReadOnlyList<Pilot> pilots)
    {
        const double Near = 0.9;
        bool AreNear(int a, int b) => pilots[a].Tx.DistanceTo(pilots[b].Tx) + pilots[a].Rx.DistanceTo(pilots[b].Rx) < Near;
        return worstFirst.Where((row, rank) => !worstFirst.Take(rank).Any(worse => AreNear(row, worse)));
    }

    // Those of the left-out rows that the estimate misses by more than its own uncertainty and the noise allow.
    private static IEnumerable<int> Contradicted(Mending mending, int[] rows, double margin)
    {
        if (rows.Length == 0)
            yield break;
        RefinedResult fit = mending.Fit;
        Pilot[] pilots = mending.Corrected(rows);
        PositionPair[] pairs = [.. pilots.Select(pilot => pilot.Pair)];
        Complex[] predicted = fit.Estimate.Responses(pairs);
        double[] uncertainty = fit.ExpectedNmseAt(pairs);

        // Powers are relative to the mean, so that no scale of the values can overflow.
        double scale = mending.RootMeanSquare();
        double threshold = Math.Log(mending.Given.Count) + margin;
        for (int i = 0; i < rows.Length; i++)
        {
            double error = ((pilots[i].Value - predicted[i]) / scale).Power();
            double variance = fit.NoiseShare + uncertainty[i];
            double harmless = HarmlessShare * (1 + (predicted[i] / scale).Power());
            if (error > threshold * variance && error > harmless)
                yield return rows[i];
        }
    }

    // A simulation without noise can hit a true null. Any other exact zero is a dropout.
    private static IEnumerable<int> FalseZeros(Mending mending)
    {
        const double TrueNull = 1e-4;
        int[] zeros = Dropouts.Rows(mending.Given);
        if (zeros.Length == 0 || !mending.Fit.LearnedAnything)
            return zeros;
        Complex[] predicted = mending.Fit.Estimate.Responses([.. mending.Corrected(zeros).Select(pilot => pilot.Pair)]);
        double scale = mending.RootMeanSquare();
        return zeros.Where((_, i) => predicted[i].Magnitude > TrueNull * scale);
    }

    // The mean of Gaussian powers is their median over ln 2, and outliers do not move a median.
    private static double TypicalPower(double[] powers) => powers.Median() / Math.Log(2);
}

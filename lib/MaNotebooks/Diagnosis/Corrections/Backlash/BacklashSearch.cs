namespace MaNotebooks.Diagnosis;

/// <summary>
/// Finds backlash. A small offset adds the channel's slope to each value, with the sign of the direction of travel.
/// </summary>
internal static class BacklashSearch
{
    // What each offset must explain, in noise variances. Noise alone gives it a half.
    private const double OffsetPenalty = 5;

    private const int MostSteps = 5;

    /// <summary>The scan with a backlash, or a better one, that the residuals show. Null if they show none.</summary>
    public static CorrectedScan? Correct(CorrectedScan scan, Lazy<FitResidual[]> residuals)
    {
        BacklashRegressor[] regressors = BacklashRegressor.VisibleOn(scan.Given.Pilots);
        double Explained(FitResidual residual) => Fit(residual, regressors, known: null).Explained;
        if (regressors.Length == 0 || FaultEvidence.Clearest(residuals.Value, Explained) is not { } clearest)
            return null;

        // Paths that were only ghosts of the backlash go in each new search.
        CorrectedScan first = Alternate(clearest.Scan, regressors).Estimated();
        CorrectedScan moved = Alternate(first, regressors);
        CorrectedScan corrected = ReferenceEquals(moved, first) ? first : moved.Estimated();
        bool isEarned =
            corrected.Backlash is { } found && FaultEvidence.IsBorneOut(scan, corrected, found.Offsets.Length);
        return isEarned && Matters(scan.Findings, corrected.Findings) ? corrected : null;
    }

    // What another fault leaves behind can pass the evidence as a slight backlash. A true one that matters spoils the
    // held-out pilots by a decibel, or else has ghosts among the paths.
    private static bool Matters(Findings before, Findings after)
    {
        const double Decibel = 0.8;
        return after.Paths?.Count < before.Paths?.Count || after.HeldOutNmse < Decibel * before.HeldOutNmse;
    }

    // The backlash in a residual, plus any that is known and has been corrected already.
    private static (Backlash? Backlash, double Explained) Fit(
        FitResidual residual, BacklashRegressor[] regressors, Backlash? known)
    {
        Complex[] target = residual.Residual;
        foreach (var (regressor, offset) in known?.Regressors.Zip(known.Offsets) ?? [])
            target = [.. target.Zip(regressor.Pattern(residual), (value, pattern) => value + offset * pattern)];

        // The same offset at every visit only moves the origin, or turns every phase alike.
        var patterns = regressors.Select(regressor => regressor.Pattern(residual));
        var slopes = regressors.Where(regressor => !regressor.AtRest).Select(regressor => regressor.Slope(residual));
        var regression = new Regression(target, patterns, mimicked: slopes);
        int[] chosen = regression.Useful(OffsetPenalty * residual.Noise);
        var (offsets, explained) = regression.Solve(chosen);
        var backlash = new Backlash([.. chosen.Select(index => regressors[index])], offsets);
        return backlash.Size > Backlash.Harmless ? (backlash, explained) : (null, 0);
    }

    // Fits the offsets to the channel and the channel to the offsets, in turn. The same scan if they are right already.
    private static CorrectedScan Alternate(CorrectedScan scan, BacklashRegressor[] regressors)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            CorrectedScan moved =
                scan with { Backlash = Fit(new FitResidual(scan), regressors, scan.Backlash).Backlash };
            double Change(int visit)
            {
                PositionPair was = scan.Backlash?.Landed(visit, default) ?? default;
                PositionPair now = moved.Backlash?.Landed(visit, default) ?? default;
                double turns = (moved.Backlash?.Turns(visit) ?? 0) - (scan.Backlash?.Turns(visit) ?? 0);
                return now.Tx.DistanceTo(was.Tx) + now.Rx.DistanceTo(was.Rx) + Math.Abs(turns);
            }

            if (scan.SampledVisits().Average(Change) < Backlash.Harmless / 10)
                break;
            scan = moved.Refitted();
        }

        return scan;
    }
}

namespace MaNotebooks.Diagnosis;

/// <summary>
/// Finds a drift, from returns to one position or else from the residual, and fits it together with the channel.
/// </summary>
internal static class DriftSearch
{
    // In radians. Where the pilots cannot see a shape, this prior keeps it from taking a wild size.
    private const double PlausibleSize = 2;

    private const int MostSteps = 6, VisitsPerShape = 6;

    // A drift known less well than this, against its own size, is left in.
    private const double WorstRelativeError = 0.25;

    /// <summary>Null if there are no returns, or they show no drift that is not known already.</summary>
    public static CorrectedScan? FromReturns(CorrectedScan scan)
    {
        if (scan.Drift is { SeenInReturns: true } || Returns.Drift(scan) is not { Span: > Drift.Harmless } drift)
            return null;
        return Renewed((scan with { Drift = drift }).Estimated());
    }

    /// <summary>The scan with a drift, or a better one, that the residuals show. Null if they show none.</summary>
    public static CorrectedScan? FromResidual(CorrectedScan scan, Lazy<FitResidual[]> residuals)
    {
        if (scan.Drift is { Removed: false } || FaultEvidence.Clearest(residuals.Value, Explained) is not { } clearest)
            return null;

        CorrectedScan corrected = Polished(Alternate(clearest.Scan).Estimated());
        if (corrected.Drift is not { Span: > Drift.Harmless } drift
            || !FaultEvidence.IsBorneOut(scan, corrected, drift.Coefficients.Length))
        {
            return null;
        }

        bool isWellKnown = drift.SeenInReturns || drift.Error < WorstRelativeError * drift.Span;
        return isWellKnown ? corrected : scan with { Drift = drift with { Removed = false } };
    }

    /// <summary>
    /// Fits a removed drift to all the visits that are now kept, if the estimate is sure enough to improve on it.
    /// </summary>
    public static CorrectedScan Renewed(CorrectedScan scan) =>
        scan is { Drift.Removed: true, Findings.Posterior: not null } ? Polished(scan) : scan;

    // The energy that a drift explains, beyond what its shapes would by chance.
    private static double Explained(FitResidual residual)
    {
        Regression regression = Regress(residual, residual.Residual);
        var (coefficients, explained) = regression.Solve(regression.Leading(Drift.ShapePenalty * residual.Noise));
        bool isHarmful = new Drift(coefficients, residual.Scan.Given.Visits).Span > Drift.Harmless;
        return isHarmful ? explained - coefficients.Length * residual.Noise : 0;
    }

    private static CorrectedScan Polished(CorrectedScan start)
    {
        // Paths that only stood in for the drift go in a new search.
        CorrectedScan moved = Alternate(start);
        CorrectedScan scan = ReferenceEquals(moved, start) ? start : moved.Estimated();
        if (scan.Drift is not { } drift)
            return scan;

        var residual = new FitResidual(scan);
        return scan with { Drift = drift.WithError(Regress(residual, residual.Residual), residual.Noise) };
    }

    // Fits the drift to the channel and the channel to the drift, in turn. The same scan if the drift is right already.
    private static CorrectedScan Alternate(CorrectedScan scan)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            // The whole drift is fitted anew, so what has been removed of it goes back into the residual.
            var residual = new FitResidual(scan);
            Drift old = scan.Drift ?? new Drift([], scan.Given.Visits);
            Complex[] whole = [.. residual.Residual.Zip(Pattern(residual, old.PhaseAt), Complex.Add)];

            Regression regression = Regress(residual, whole);
            int[] shapes = regression.Leading(Drift.ShapePenalty * residual.Noise, fewest: 1);
            Drift better = old with { Coefficients = regression.Solve(shapes).Coefficients };

            double change = old.EvenVisits.Max(visit => Math.Abs(better.PhaseAt(visit) - old.PhaseAt(visit)));
            double phaseNoise = Math.Sqrt(residual.Noise / residual.Entries.Length);
            if (change < Math.Max(Drift.Harmless / 10, phaseNoise))
                break;
            scan = (scan with { Drift = better }).Refitted();
        }

        return scan;
    }

    // What a phase at each visit adds to the model.
    private static Complex[] Pattern(FitResidual residual, Func<int, double> phaseAtVisit)
    {
        CorrectedScan scan = residual.Scan;
        return residual.Turned(i =>
            phaseAtVisit(residual.Entries[i].Visit) * (scan.Drift?.Growth(scan.Given, residual.Entries[i].Tone) ?? 1));
    }

    private static Regression Regress(FitResidual residual, Complex[] target)
    {
        CorrectedScan scan = residual.Scan;
        int affordable = Math.Clamp((scan.Given.Visits - scan.Outliers.Length) / VisitsPerShape, 1, Drift.MostShapes);
        int shapes = Math.Max(affordable, scan.Drift?.Coefficients.Length ?? 0);
        var patterns = Enumerable.Range(0, shapes)
            .Select(index => Pattern(residual, visit => Drift.Shape(index, visit, scan.Given.Visits)));
        return new Regression(
            target, patterns, PhasesOfPosition(residual), ridge: residual.Noise / (2 * PlausibleSize * PlausibleSize));
    }

    // The turns of phase that the channel itself could make: xᵃ yᵇ of either antenna's position, up to a degree.
    private static IEnumerable<Complex[]> PhasesOfPosition(FitResidual residual)
    {
        // A change of angle turns the phase linearly with position. A range bends it, and a diffuse part does more.
        Findings found = residual.Scan.Findings;
        bool isField = found.Paths is null || found.DiffuseShare > found.NoiseShare;
        int degree = isField
            ? 3
            : found.Paths!.Any(path => (path.DepartureRange ?? path.ArrivalRange) is not null) ? 2 : 1;

        yield return residual.Turned(_ => 1);
        var regions = RegionPair.Around(residual.Entries.Select(entry => entry.Pair));
        foreach (Side side in Enum.GetValues<Side>().Where(side => !regions.On(side).IsFixed))
        {
            Position[] at =
                [.. residual.Entries.Select(entry => entry.Pair.On(side).RelativeTo(regions.On(side).Centre))];
            for (int a = 0; a <= degree; a++)
            {
                for (int b = a == 0 ? 1 : 0; a + b <= degree; b++)
                    yield return residual.Turned(i => Math.Pow(at[i].X, a) * Math.Pow(at[i].Y, b));
            }
        }
    }
}

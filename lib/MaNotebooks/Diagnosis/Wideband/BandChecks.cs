namespace MaNotebooks.Evaluation;

/// <summary>Reasons not to trust a wideband estimate.</summary>
internal static class BandChecks
{
    public static IEnumerable<string> Doubts(BandMending mending)
    {
        WidebandResult result = mending.Result;
        BandObservations data = result.Data;
        string?[] others =
        [
            IsReal(data) ? "The values have no phase: every imaginary part is zero. Save S21 as a complex number." : null,
            OfFit(result),
            OfPlaces(data),
            OfPhases(mending),
            OfDelays(result),
        ];
        Position[] Places(Side side) => [.. data.Visits.Select(visit => visit.Pair.On(side))];
        return
        [
            .. Enum.GetValues<Side>().SelectMany(side => SamplingChecks.Warnings(side, Places(side))),
            .. others.OfType<string>(),
        ];
    }

    private static bool IsReal(BandObservations data) => data.Visits.All(visit => visit.Values.All(value => value.Imaginary == 0));

    private static string? OfFit(WidebandResult result)
    {
        const string Causes = "Measure at more positions, and check the unit of the positions and that the phase holds still.";
        if (!result.LearnedAnything)
            return $"Poor fit: nothing was learned. The estimate is no better than none, and shows no best position. {Causes}";
        if (result.HeldOutNmse is not { } heldOut)
            return "Too few positions to hold any out, so the fit could not be checked.";

        // In a noisy sweep the held-out error is high because the noise is, which is no fault of the estimate.
        bool raysMiss = result.Estimate.Rays.Count > 0 && heldOut > Math.Max(FitChecks.PoorNmse / 4, 2 * result.FitNmse);
        bool isPoor = result.ExpectedNmse > FitChecks.PoorNmse || raysMiss;
        double heldOutDb = Decibels.FromPower(heldOut);
        return isPoor ? Invariant($"Poor fit: the error at held-out positions is {heldOutDb:0.0} dB. {Causes}") : null;
    }

    private static string? OfPlaces(BandObservations data)
    {
        int needed = 3 * data.MovingAxes.Length;
        return data.Places >= needed ? null
            : $"Too few positions: with only {data.Places}, a ray with the wrong angles can fit as well as the true one. "
                + $"Measure at {needed} or more.";
    }

    // A turn of a whole sweep leaves a residual that is the sweep itself, times j.
    private static string? OfPhases(BandMending mending)
    {
        const double Most = 0.4, Harmful = 1e-3;
        const int FewestTones = 12;
        int[] kept = [.. Enumerable.Range(0, mending.Visits.Length).Except(mending.Outliers)];
        double Turned(int sweep)
        {
            Complex[] values = mending.Visits[sweep].Values;
            return Math.Pow(SweepDrift.Inner(values, mending.Residuals[sweep].Values).Imaginary, 2) / mending.Visits[sweep].Energy;
        }

        double turned = kept.Sum(Turned), left = kept.Sum(sweep => mending.Residuals[sweep].Energy);
        double share = turned / kept.Sum(sweep => mending.Visits[sweep].Energy);
        return mending.Result.Band.Tones < FewestTones || turned < Most * left || share < Harmful ? null
            : Invariant($"The phase seems to drift or jump from sweep to sweep, by about {Math.Sqrt(share):G2} rad. ")
                + "Let the instrument warm up, keep its cables still, "
                + "and return to one reference position now and then (plan --returns).";
    }

    private static string? OfDelays(WidebandResult result)
    {
        const double Late = 0.9, Strong = 0.01;
        BandObservations data = result.Data;
        double period = data.Grid.Period;
        bool isLate = result.Peaks.Any(ray => ray.Gain.Power() > Strong * result.Peaks[0].Gain.Power()
            && ray.DelaySeconds - data.EarliestDelay > Late * period);
        return !isLate || !result.LearnedAnything ? null
            : Invariant($"Delays repeat every {period * 1e9:G4} ns, and some rays lie near the end of that span, ")
                + "so they may have wrapped. "
                + "Values at the tones are not affected, but those between them are. "
                + "Sweep more tones, or give the first ray's delay with --delay.";
    }
}

using MaNotebooks.Estimation.Refined;
using MaNotebooks.Estimation.Rivals;

namespace MaNotebooks.Estimation.Stacking;

/// <summary>By how much each estimate of a stack misses a pilot that it has not seen.</summary>
/// <param name="Value">The pilot's value.</param>
/// <param name="Refined">The error of the refined estimate, made without the pilot's fold.</param>
/// <param name="Kriged">That of kriging, made without the pilot's place.</param>
/// <param name="Patched">That of the same refined estimate, plus kriging of what it leaves.</param>
/// <param name="Leverage">The share of the place's own values in kriging's estimate there.</param>
internal readonly record struct Miss(Complex Value, Complex Refined, Complex Kriged, Complex Patched, double Leverage)
{
    public double Error(Weights weights) =>
        (weights.Refined * Refined + weights.Kriged * Kriged + weights.Patched * Patched).Power();
}

/// <summary>
/// Tests a stack's estimates on a fold. Kriging needs no second fit, and so no fifth of the scan need be taken from it:
/// leaving out a place with the leverage h and the mean residual r̄ raises its rows' residuals by r̄ h / (1 − h).
/// </summary>
internal static class HeldOutErrors
{
    private const double MostLeverage = 1 - 1e-9;

    public static IEnumerable<Miss> Of(Fold fold, KrigedWaves kriged)
    {
        Observations data = kriged.Data;
        PositionPair[] pairs = [.. fold.Rows.Select(row => data.Pairs[row])];
        double[] leverages = kriged.Variances(pairs);
        Complex[] Residuals(Complex[] given)
        {
            Complex[] fitted = kriged.Waves.Responses(kriged.Gains(given), pairs);
            return [.. fold.Rows.Select((row, i) => given[row] - fitted[i])];
        }

        Complex[] values = data.Values();
        Complex[] left = [.. values.Zip(fold.Estimate.Value.Responses(data.Pairs), Complex.Subtract)];
        Complex[] ofKriged = Residuals(values), ofPatched = Residuals(left);

        int first = 0;
        foreach (int[] rows in fold.Places)
        {
            var place = first..(first += rows.Length);
            double leverage = Math.Min(MostLeverage, leverages[place].Sum());
            Complex[] Unseen(Complex[] residuals)
            {
                Complex mean = residuals.Aggregate(Complex.Add) / residuals.Length;
                return [.. residuals.Select(residual => residual + mean * leverage / (1 - leverage))];
            }

            Complex[] krigedErrors = Unseen(ofKriged[place]), patchedErrors = Unseen(ofPatched[place]);
            foreach (var (i, row) in rows.Index())
                yield return new Miss(values[row], left[row], krigedErrors[i], patchedErrors[i], leverage);
        }
    }
}

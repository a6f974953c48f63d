global using ToneFit = MaNotebooks.Estimation.Fitting.PathFit<MaNotebooks.Estimation.Refined.Observations>;
using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>What only a fit at one tone can do.</summary>
internal static class ToneFits
{
    /// <summary>y − A g.</summary>
    public static Complex[] Residual(this ToneFit fit)
    {
        Complex[] values = fit.Paths.Responses(fit.Gains, fit.Data.Pairs);
        for (int i = 0; i < values.Length; i++)
            values[i] = fit.Data.Pilots[i].Value - values[i];
        return values;
    }

    /// <summary>The same paths on some pilots, in the coloured noise that a whitener describes.</summary>
    public static ToneFit Under(this ToneFit fit, NoiseWhitener whitener, Observations data) =>
        fit.On(data.Under(whitener), whitener.Diffuse.Noise);

    /// <summary>
    /// Pilots half a wavelength apart see θ and θ ± 2 alike, so a path near one rim can settle on its alias beyond the
    /// other. Tries each such alias, and on a tie keeps the one that a real path could have.
    /// </summary>
    public static ToneFit WithAliasesResolved(this ToneFit fit)
    {
        foreach (PathParameter angle in fit.Parameters.Where(parameter => !parameter.IsRange))
        {
            double cosine = angle.ValueIn(fit.Paths);
            double alias = cosine - 2 * Math.Sign(cosine);
            if (cosine == 0 || Math.Abs(alias) > Aperture.WidestCosine)
                continue;

            ToneFit other = fit.With(PathParameter.Set(fit.Paths, [angle], [alias]));
            double handicap = Math.Abs(cosine) > 1 ? -Evidence.Tie : Evidence.Tie;
            if (other.NegLogEvidence + handicap < fit.NegLogEvidence)
                fit = other;
        }

        return fit;
    }
}

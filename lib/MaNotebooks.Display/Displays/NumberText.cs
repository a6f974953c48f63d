using System.Globalization;

namespace MaNotebooks.Display;

/// <summary>Numbers to three decimals, as an engineer writes them: 0.707 - 0.707j.</summary>
internal static class NumberText
{
    // Anything smaller is rounding error, and is best read as zero.
    private const double Dust = 1e-12;
    private const double LeastFixed = 1e-3, MostFixed = 1e7;

    public static string Of(Complex value) => Of(value, NeedPowers([value]));

    public static string Of(Complex value, bool withPowers)
    {
        string imaginary = Of(value.Imaginary, withPowers);
        return $"{Of(value.Real, withPowers)} {(imaginary[0] == '-' ? '-' : '+')} {imaginary.TrimStart('-')}j";
    }

    // Adding zero turns a negative zero into a plain one.
    public static string Of(double value, bool withPowers) =>
        double.IsInfinity(value) ? (value > 0 ? "∞" : "-∞")
        : withPowers ? (value + 0).ToString("0.00e+0", CultureInfo.InvariantCulture)
        : (Math.Round(value, 3) + 0).ToString("F3", CultureInfo.InvariantCulture);

    /// <summary>Whether even the largest of some numbers is too small, or too large, for three decimals.</summary>
    public static bool NeedPowers(IEnumerable<Complex> values) =>
        values.Select(value => value.Magnitude).Where(double.IsFinite).DefaultIfEmpty().Max()
            is (> Dust and < LeastFixed) or > MostFixed;
}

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

    /// <summary>A number that two decimals hold exactly, as it is written by hand: 1, -j or 1.5 + 0.5j. Null for any other.</summary>
    public static string? Exact(Complex value)
    {
        double real = Math.Round(value.Real, 2) + 0, imaginary = Math.Round(value.Imaginary, 2) + 0;
        if (!((value - new Complex(real, imaginary)).Magnitude < Dust && value.Magnitude < MostFixed))
            return null;
        string withJ = Math.Abs(imaginary) == 1 ? "j" : Invariant($"{Math.Abs(imaginary)}j");
        return (real, imaginary) switch
        {
            (_, 0) => Invariant($"{real}"),
            (0, < 0) => $"-{withJ}",
            (0, _) => withJ,
            _ => Invariant($"{real} {(imaginary < 0 ? '-' : '+')} {withJ}"),
        };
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

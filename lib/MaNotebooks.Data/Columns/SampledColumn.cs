using MathNet.Numerics.Statistics;

namespace MaNotebooks.Data;

/// <summary>The first numbers of a column or an array, and what they look like.</summary>
/// <param name="Target">How --columns names it.</param>
/// <param name="Name">What its name says that it holds.</param>
/// <param name="Values">Its numbers, with NaN where a cell holds none.</param>
internal sealed record SampledColumn(string Target, ColumnName Name, Complex[] Values)
{
    /// <summary>Fewer rows show too little to tell a field from a grid, or from noise.</summary>
    public const int FewestToJudge = 30;

    public double[] Numbers { get; } = [.. Values.Where(Complex.IsFinite).Select(value => value.Real)];

    public bool IsNumeric => 2 * Numbers.Length > Values.Length;

    public bool IsComplex => Values.Any(value => Complex.IsFinite(value) && value.Imaginary != 0);

    public bool Varies => Numbers.Any(number => number != Numbers[0]);

    /// <summary>Whether it takes a few values over and over, as a grid's coordinate does.</summary>
    public bool Repeats => Values.Length >= FewestToJudge
        && Numbers.Distinct().Count() <= Math.Min(Numbers.Length / 2, 4 * Math.Sqrt(Numbers.Length));

    public bool HasEqualSteps
    {
        get
        {
            double[] levels = [.. Numbers.Distinct().Order()];
            double[] steps = [.. levels.Zip(levels.Skip(1), (low, high) => high - low).Order()];
            return steps.Length > 0 && steps[3 * steps.Length / 4] < 1.1 * steps[0];
        }
    }

    /// <summary>Whether it only ever rises, as a clock or a counter does. A grid's slow axis repeats too.</summary>
    public bool IsClock => Numbers.Length > 2 && Numbers.Zip(Numbers.Skip(1)).All(pair => pair.Second > pair.First
        || (pair.Second == pair.First && Values.Length >= FewestToJudge)) && Varies && !Repeats;

    /// <summary>Seconds since 1970 are as large as a radio frequency, but span far less than a sweep does.</summary>
    public bool IsRadio => Numbers.Length > 0 && Numbers.All(number => number is >= 1e7 and <= 1e13)
        && (!Varies || Numbers.Max() > Numbers.Min() * (1 + ScanTones.Rounding));

    /// <summary>Whether it fills its range, as a scan does. A beam's values crowd around zero.</summary>
    public bool IsEven => Numbers.Order().ToArray() is var sorted
        && sorted[3 * sorted.Length / 4] - sorted[sorted.Length / 4] >= 0.3 * (sorted[^1] - sorted[0]);

    public double Spread => Numbers.PopulationStandardDeviation();

    /// <summary>Whether it could still turn out to be a position, or a part of the value.</summary>
    public bool IsOpen(bool toValues) => IsNumeric && Varies && !IsClock && !Name.IsGiven
        && (Name.Role == Role.Other || (toValues && Name.Role.IsValue()));

    public string As(string key) => $"{key}={Target}";
}

namespace MaNotebooks.Display;

/// <summary>An axis of a chart. A string converts to a plain one.</summary>
/// <param name="Title">What it shows, with its unit.</param>
public sealed record Axis(string Title)
{
    /// <summary>Whether the scale is logarithmic.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>The values at its ends; fitted to the data if left out.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>Where it is marked, and with what; at round values if left out.</summary>
    internal IReadOnlyList<(double Value, string Label)>? Ticks { get; init; }

    /// <summary>A linear axis with fixed ends.</summary>
    public static Axis Between(string title, double from, double to) => new(title) { Range = (from, to) };

    /// <summary>A logarithmic axis, marked in powers of ten.</summary>
    public static Axis Log(string title) => new(title) { IsLogarithmic = true };

    /// <summary>A linear axis with this title.</summary>
    public static implicit operator Axis(string title) => new(title);

    /// <summary>How far along a value is: on a logarithmic axis, its exponent of ten.</summary>
    internal double Place(double value) => IsLogarithmic ? Math.Log10(value) : value;

    internal double ValueAt(double place) => IsLogarithmic ? Math.Pow(10, place) : place;
}

namespace MaNotebooks.Display;

/// <summary>An axis of a chart. A string converts to a plain one.</summary>
/// <param name="Title">What it shows, with its unit.</param>
public sealed record Axis(string Title)
{
    /// <summary>Whether the scale is logarithmic.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>The values at its ends; fitted to the data if left out.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>For a logarithmic axis of powers: the ticks say -10 where the value is 0.1.</summary>
    internal bool IsMarkedInDecibels { get; init; }

    /// <summary>A linear axis with fixed ends.</summary>
    public static Axis Between(string title, double from, double to) => new(title) { Range = (from, to) };

    /// <summary>A logarithmic axis, marked in powers of ten.</summary>
    public static Axis Log(string title) => new(title) { IsLogarithmic = true };

    /// <summary>A linear axis with this title.</summary>
    public static implicit operator Axis(string title) => new(title);
}

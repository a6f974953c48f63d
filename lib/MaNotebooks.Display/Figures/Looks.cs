namespace MaNotebooks.Display.Figures;

/// <summary>The look of a line: solid, unless it says otherwise. Colours are written as in CSS.</summary>
internal sealed record Stroke(string Colour, double? Width = null, Dash? Dash = null)
{
    public const double UsualWidth = 2;
}

/// <summary>The look of a curve's points: circles, unless it says otherwise. The size is a diameter.</summary>
internal sealed record Marker(string Colour, double Size, Symbol? Symbol = null, bool IsOpen = false)
{
    public Stroke? Edge { get; init; }

    /// <summary>A size for each point, in place of the one for all.</summary>
    public IReadOnlyList<double>? Sizes { get; init; }

    /// <summary>If above zero, only about this many points are marked, at even steps.</summary>
    public int? MostShown { get; init; }
}

internal enum Dash { Solid, Dash, Dot, Dashdot, None }

internal enum Symbol
{
    Circle, Square, Diamond, TriangleUp, X, TriangleDown, Star,
    Hexagon, Cross, Pentagon, Hexagram, TriangleLeft, Bowtie,

    /// <summary>An arrowhead, which points along the line.</summary>
    Arrow,
}

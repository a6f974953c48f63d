namespace MaNotebooks.Display.Figures;

/// <summary>Something drawn on a panel, in the units of its axes.</summary>
internal abstract record Layer;

/// <summary>Points, a line through them, or both. A point that is not a number breaks the line.</summary>
internal sealed record Curve(
    string Name, IReadOnlyList<(double X, double Y)> Points, Stroke? Line = null, Marker? Marker = null) : Layer
{
    public bool IsInLegend { get; init; } = true;

    /// <summary>The entry of the legend that it belongs to.</summary>
    public string Group { get; init; } = Name;

    /// <summary>Whether a marker on the panel's edge is drawn whole.</summary>
    public bool OverhangsAxes { get; init; }

    /// <summary>How far each point's error bar reaches from it.</summary>
    public IReadOnlyList<(double Below, double Above)>? Errors { get; init; }

    public IReadOnlyList<(string Text, LabelSide Side)>? PointLabels { get; init; }

    /// <summary>What a pointer over each point shows in place of its y.</summary>
    public IReadOnlyList<string>? HoverTexts { get; init; }

    public string Colour => Line?.Colour ?? Marker?.Colour ?? ChartStyle.Ink;
}

/// <summary>Values by row (y) and column (x) of an even grid, on the figure's colour scale.</summary>
internal sealed record Heatmap(IReadOnlyList<double> Xs, IReadOnlyList<double> Ys, double[][] Rows) : Layer
{
    /// <summary>A function of the row and the column, rounded to keep stored notebooks small.</summary>
    public static Heatmap Of(
        IReadOnlyList<double> xs, IReadOnlyList<double> ys, Func<int, int, double> value, int decimals)
    {
        // Adding zero turns -0 into 0.
        double[] Row(int row) => [.. xs.Select((_, column) => Math.Round(value(row, column), decimals) + 0)];
        return new(xs, ys, [.. ys.Select((_, row) => Row(row))]);
    }
}

/// <summary>Text centred on a point. It may have several lines.</summary>
internal sealed record Label(
    IReadOnlyList<TextRun> Runs, (double X, double Y) At, string Colour = ChartStyle.Ink) : Layer;

/// <summary>A stretch of a label in one weight.</summary>
internal sealed record TextRun(string Text, bool IsBold = false)
{
    public static implicit operator TextRun(string text) => new(text);
}

internal sealed record Arrow((double X, double Y) From, (double X, double Y) To, string Colour) : Layer;

/// <summary>A shape that reaches from one corner to the opposite one.</summary>
internal sealed record Shape(ShapeKind Kind, (double X, double Y) From, (double X, double Y) To, Stroke Edge) : Layer
{
    public string? Fill { get; init; }

    public bool IsBehindCurves { get; init; }
}

internal enum ShapeKind { Rect, Circle, Line }

internal enum LabelSide { Above, Right, Below, Left }

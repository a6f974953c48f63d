namespace MaNotebooks.Display.Figures;

/// <summary>What a chart shows, whatever draws it. Its text is plain, and its lengths are pixels on a screen.</summary>
/// <param name="Title">The line above it.</param>
/// <param name="RowHeight">Its height with one row of panels.</param>
internal sealed record Figure(string Title, int RowHeight = 420)
{
    /// <summary>The height of the title and the margins, which a further row of panels does not repeat.</summary>
    public const int FrameHeight = 110;

    /// <summary>In reading order, two to a row.</summary>
    public List<Panel> Panels { get; init; } = [];

    /// <summary>The one scale of all its maps.</summary>
    public ColourScale? ColourScale { get; set; }

    /// <summary>Of a chart that was read with one. The panels hold only its first step.</summary>
    public Slider? Slider { get; init; }

    public int Columns => Math.Min(2, Panels.Count);

    public int Rows => (Panels.Count + 1) / 2;

    public int Height => FrameHeight + Rows * (RowHeight - FrameHeight);

    /// <summary>The first curve of each name.</summary>
    public IEnumerable<Curve> Legend => Panels.SelectMany(panel => panel.Layers).OfType<Curve>()
        .Where(curve => curve.IsInLegend && curve.Name != "").DistinctBy(curve => curve.Name);

    public Panel Add(Panel panel)
    {
        Panels.Add(panel);
        return panel;
    }
}

/// <summary>A pair of axes, and what is drawn on them.</summary>
internal sealed record Panel(Axis X, Axis Y, string Heading = "")
{
    /// <summary>Whether a unit is as long across as it is up.</summary>
    public bool HasEqualScales { get; init; }

    public bool HidesAxes { get; init; }

    public List<Layer> Layers { get; init; } = [];

    public void Add(Layer layer) => Layers.Add(layer);
}

/// <summary>The values at the dark and the bright end of Viridis, whose lightness rises steadily.</summary>
internal sealed record ColourScale(string Title, double From, double To);

/// <summary>A setting that the reader steps through.</summary>
internal sealed record Slider(string Label, IReadOnlyList<string> Values);

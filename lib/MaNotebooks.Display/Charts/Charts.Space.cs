using System.Diagnostics.CodeAnalysis;
using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

/// <summary>One panel of a gain map: one antenna moves over its region while the other stands still.</summary>
/// <param name="Heading">The panel's heading.</param>
/// <param name="Channel">The channel.</param>
/// <param name="At">Where the still antenna stands, and where the moving one is marked.</param>
/// <param name="Moving">The antenna that moves.</param>
[SuppressMessage("ApiDesign", "RS0026", Justification = "A Channel fits its own overload best, so no call is ambiguous.")]
public sealed record GainPanel(string Heading, Channel Channel, PositionPair At, Side Moving = Side.Receive)
{
    /// <summary>A panel of any kind of channel.</summary>
    public GainPanel(string Heading, IChannel Channel, PositionPair At, Side Moving = Side.Receive)
        : this(Heading, (Channel)null!, At, Moving) => Mapped = Channel;

    /// <summary>The channel, if it is plane waves.</summary>
    /// <exception cref="InvalidOperationException">The panel was made from another kind of channel.</exception>
    public Channel Channel
    {
        get => Mapped as Channel ?? throw new InvalidOperationException("This panel's channel is not plane waves.");
        init => Mapped = value;
    }

    /// <summary>The legend's name for a star at the moving antenna's position; no star if left out.</summary>
    public string? Mark { get; init; }

    internal IChannel Mapped { get; private init; } = Channel;

    /// <summary>Its heading and what moves.</summary>
    public override string ToString() => $"Gain map '{Heading}' of the {Moving} side";
}

// Charts over antenna positions.
public static partial class Charts
{
    private const double GainRangeDb = 30;
    private static readonly Marker Star = new("black", 16, Symbol.Star, IsOpen: true);

    /// <summary>Maps of the gain |h|² in decibels, on one colour scale.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="panels">What to map.</param>
    /// <param name="regions">The letter's regions if left out.</param>
    /// <param name="unit">The axes' unit; wavelengths if left out.</param>
    /// <param name="carrierHz">Needed for any other unit.</param>
    public static GenericChart GainMaps(string title, IReadOnlyList<GainPanel> panels,
        RegionPair? regions = null, LengthUnit? unit = null, double? carrierHz = null)
    {
        RequireSome(panels.Count, "panels");
        var figure = new Figure(title);
        double scale = (unit ?? LengthUnit.Wavelengths).PerWavelength(carrierHz), peak = double.MinValue;
        static double[] Samples(double from, double extent) =>
            extent == 0 ? [from] : MathNet.Numerics.Generate.LinearSpaced((int)Math.Clamp(12 * extent + 1, 25, 161), from, from + extent);
        foreach (GainPanel panel in panels)
        {
            Region region = (regions ?? RegionPair.Letter).On(panel.Moving);
            double[] xs = Samples(region.Min.X, region.Width), ys = Samples(region.Min.Y, region.Height);
            PositionPair Pair(Position moved) => panel.Moving == Side.Transmit ? panel.At with { Tx = moved } : panel.At with { Rx = moved };
            double[] gains = [.. panel.Mapped.Responses([.. from y in ys from x in xs select Pair(new(x, y))])
                .Select(h => Math.Max(-999, 20 * Math.Log10(h.Magnitude)))];
            peak = Math.Max(peak, gains.Max());
            Panel drawn = figure.Add(PositionPanel(panel.Moving, panel.Heading, unit, region, scale, margin: 0));
            drawn.Add(PositionMap(xs, ys, scale, gains, decimals: 1));
            Position at = panel.At.On(panel.Moving);
            if (panel.Mark is not null)
                Mark(drawn, panel.Mark, [(at.X * scale, at.Y * scale)], Star);
        }

        figure.ColourScale = new("gain (dB)", Math.Ceiling(peak) - GainRangeDb, Math.Ceiling(peak));
        return figure.ToChart();
    }

    /// <summary>The positions of some layouts, one panel each.</summary>
    public static GenericChart Layouts(params Layout[] layouts)
    {
        RequireSome(layouts.Length, "layouts");
        var figure = new Figure("Positions of a sweep");
        foreach (Layout layout in layouts)
        {
            Panel panel = figure.Add(PositionPanel(null, layout.Name, null, Region.Around(layout.Positions), 1));
            panel.Add(new Curve("", Places(layout.Positions), Marker: new(ChartStyle.Colour(0), 4)));
        }

        return figure.ToChart();
    }

    /// <summary>Where each antenna goes in a plan. Short plans are numbered, so that the pairs can be matched; longer ones show the route.</summary>
    public static GenericChart Plan(string title, IReadOnlyList<PositionPair> pairs, RegionPair? regions = null)
    {
        const int MostNumbered = 24;
        RequireSome(pairs.Count, "pairs");
        var figure = new Figure(title);
        foreach (Side side in Enum.GetValues<Side>())
        {
            Region region = (regions ?? RegionPair.Around(pairs)).On(side);
            Panel panel = figure.Add(AntennaPanel(side, region, margin: 0.1));
            Position[] stops = [.. pairs.Select(pair => pair.On(side))];
            var line = new Stroke(ChartStyle.Colour((int)side), 0.6);
            var route = new Curve("", Places(stops), line, ChartStyle.Marker((int)side, size: 6));
            panel.Add(stops.Length > MostNumbered ? route
                : route with { Line = line with { Dash = Dash.None }, PointLabels = Numbered(stops, region) });
        }

        return figure.ToChart();
    }

    /// <summary>What an estimate leaves of each pilot, beside the pilot's own power. Structure in the residual is a sign of a missed path or of drift.</summary>
    public static GenericChart Residual(IReadOnlyList<Pilot> pilots, Channel estimate) => Residual(pilots, (IChannel)estimate);

    /// <summary>What any kind of estimate leaves of each pilot, beside the pilot's own power.</summary>
    public static GenericChart Residual(IReadOnlyList<Pilot> pilots, IChannel estimate)
    {
        const int MostPoints = 2000;
        int step = (pilots.Count + MostPoints - 1) / MostPoints;
        var shown = pilots.Index().Where(row => row.Index % step == 0).ToArray();
        Complex[] fitted = estimate.Responses([.. shown.Select(row => row.Item.Pair)]);
        Series InDb(string name, Func<Complex, Complex, Complex> part) => new(
            name, [.. shown.Select((row, i) =>
                (row.Index + 1.0, Math.Round(20 * Math.Log10(part(row.Item.Value, fitted[i]).Magnitude), 1)))], SeriesStyle.Points);
        return Lines("Pilots and residual", step == 1 ? "pilot" : $"pilot (one in {step} shown)", "power (dB)", InDb("pilot", (y, _) => y), InDb("residual", (y, h) => y - h));
    }

    internal static Side[] MovingSides(RegionPair regions) => [.. Enum.GetValues<Side>().Where(side => !regions.On(side).IsFixed)];

    /// <summary>Which antenna a panel moves. A lone panel needs no heading.</summary>
    internal static string MovingHeading(Side side, RegionPair regions) =>
        MovingSides(regions).Length < 2 ? "" : side == Side.Transmit ? "moving the transmitter" : "moving the receiver";

    private static (double, double)[] Places(IEnumerable<Position> positions) =>
        [.. positions.Select(position => (position.X, position.Y))];

    // Each number goes where it is clearest of the other stops, and of the numbers before it.
    private static (string, LabelSide)[] Numbered(Position[] stops, Region region)
    {
        double gap = Math.Max(region.Width, region.Height) / 16;
        List<Position> taken = [.. stops];
        LabelSide Place(Position stop)
        {
            Position At(LabelSide side) => side switch
            {
                LabelSide.Above => stop with { Y = stop.Y + gap },
                LabelSide.Right => stop with { X = stop.X + gap },
                LabelSide.Below => stop with { Y = stop.Y - gap },
                _ => stop with { X = stop.X - gap },
            };
            double Crowding(LabelSide side) =>
                taken.Where(other => other != stop).Sum(other => Math.Max(0, 1.5 * gap - other.DistanceTo(At(side))));
            LabelSide clearest = Enum.GetValues<LabelSide>().MinBy(Crowding);
            taken.Add(At(clearest));
            return clearest;
        }

        return [.. stops.Select((stop, k) => (Invariant($"{k + 1}"), Place(stop)))];
    }

    // The values come row by row.
    private static Heatmap PositionMap(double[] xs, double[] ys, double scale, double[] values, int decimals) =>
        Heatmap.Of([.. xs.Select(x => x * scale)], [.. ys.Select(y => y * scale)],
            (row, column) => values[row * xs.Length + column], decimals);

    private static Panel AntennaPanel(Side side, Region region, double margin) =>
        PositionPanel(side, side == Side.Transmit ? "transmitter" : "receiver", null, region, 1, margin);

    private static Panel PositionPanel(
        Side? side, string heading, LengthUnit? unit, Region region, double scale, double margin = 0.05)
    {
        string prefix = side switch { Side.Transmit => "tx ", Side.Receive => "rx ", _ => "" };
        string symbol = (unit ?? LengthUnit.Wavelengths).Symbol;
        double longest = Math.Max(Math.Max(region.Width, region.Height), 1e-9);
        Axis Along(string name, double from, double to) => new($"{prefix}{name} ({symbol})")
        {
            Range = from == to ? null : ((from - margin * longest) * scale, (to + margin * longest) * scale),
        };
        return new(Along("x", region.Min.X, region.Max.X), Along("y", region.Min.Y, region.Max.Y), heading)
        {
            HasEqualScales = Math.Min(region.Width, region.Height) > longest / 10,
        };
    }
}

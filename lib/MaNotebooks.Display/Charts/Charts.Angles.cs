using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

// Charts over virtual angles.
public static partial class Charts
{
    private const int ShownGridSize = 80, ShownGaps = 81;
    private const double WidestGap = 2;
    private static readonly Marker TruePath = new(ChartStyle.Colour(1), 20, IsOpen: true);
    private static readonly Marker FoundPath = new(ChartStyle.Colour(0), 11, Symbol.Diamond);

    /// <summary>What OMP sees before a pick: the residual's correlation with every angle, the picks so far, and the next.</summary>
    /// <param name="found">The result of step 1 or 2.</param>
    /// <param name="afterPicks">How many picks have been removed.</param>
    /// <param name="truth">If given, its angles are circled.</param>
    public static GenericChart AngleSpectrum(OmpResult found, int afterPicks = 0, Channel? truth = null)
    {
        var grid = new AngleGrid(ShownGridSize);
        var spectrum = found.Spectrum(afterPicks, grid);
        double peak = found.Spectrum(0, grid).Enumerate().Max();
        bool departing = found.Sweep.Side == Side.Transmit;
        var figure = new Figure($"Correlation with each {(departing ? "departure" : "arrival")} angle", RowHeight: 460);
        Panel panel = figure.Add(AnglePanel("", 1, "white"));
        double Level(int phi, int theta) => Math.Max(-GainRangeDb, 20 * Math.Log10(spectrum[phi, theta] / peak));
        panel.Add(Heatmap.Of(grid.Values, grid.Values, Level, decimals: 1));
        var trueAngles = departing ? truth?.Departures : truth?.Arrivals;
        Mark(panel, "true", Places(trueAngles ?? []), TruePath with { Size = 19 });
        Mark(panel, "picked", Places(found.Angles.Take(afterPicks)), new("white", 8, Symbol.Square));
        Mark(panel, "next pick", Places(found.Angles.Skip(afterPicks).Take(1)), new("white", 11, Symbol.X));
        figure.ColourScale = new("dB below the first peak", -GainRangeDb, 0);
        return figure.ToChart();
    }

    /// <summary>How alike two paths look to each layout, for every gap between real angles. Bright places away from the centre are confusions.</summary>
    public static GenericChart BeamPatterns(params Layout[] layouts)
    {
        RequireSome(layouts.Length, "layouts");
        var figure = new Figure("Beam patterns");
        double[] gaps = MathNet.Numerics.Generate.LinearSpaced(ShownGaps, -WidestGap, WidestGap);
        Axis Gap(string angle) => Axis.Between($"gap in {angle}", -WidestGap, WidestGap);
        foreach (Layout layout in layouts)
        {
            double Level(int phi, int theta) =>
                Math.Max(-GainRangeDb, 20 * Math.Log10(layout.Beam(new(gaps[theta], gaps[phi]))));
            Panel panel = figure.Add(new(Gap("θ"), Gap("φ"), layout.Name) { HasEqualScales = true });
            panel.Add(Heatmap.Of(gaps, gaps, Level, decimals: 0));
        }

        figure.ColourScale = new("beam pattern (dB)", -GainRangeDb, 0);
        return figure.ToChart();
    }

    /// <summary>A channel's departures and arrivals; a stronger path has a larger marker.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="channel">The channel, or an estimate.</param>
    /// <param name="truth">If given, its angles are circled.</param>
    public static GenericChart Angles(string title, Channel channel, Channel? truth = null)
    {
        var figure = new Figure(title);
        foreach (Side side in Enum.GetValues<Side>())
        {
            Panel panel = figure.Add(AnglePanel(side == Side.Transmit ? "departures" : "arrivals", 1.15, "#999999"));
            void Draw(string name, Channel of, Marker marker)
            {
                double[] norms = [.. side == Side.Transmit ? of.Prm.ColumnNorms(2) : of.Prm.RowNorms(2)];
                var places = Places(side == Side.Transmit ? of.Departures : of.Arrivals);
                panel.Add(new Curve(name, places, Marker: SizedBy(marker, norms)));
            }

            if (truth is not null)
                Draw("true", truth, TruePath);
            Draw(truth is null ? "" : "estimated", channel, FoundPath);
        }

        return figure.ToChart();
    }

    // The strongest path has the marker's own size, and one 30 dB weaker a quarter of it.
    private static Marker SizedBy(Marker marker, double[] amplitudes)
    {
        double strongest = amplitudes.DefaultIfEmpty().Max();
        double Size(double amplitude) => strongest > 0
            ? Math.Round(marker.Size * Math.Max(0.25, 1 + Math.Log10(amplitude / strongest + 1e-9) / 2), 1) : 3;
        return marker with { Sizes = [.. amplitudes.Select(Size)], Edge = new(marker.Colour, 1.3) };
    }

    private static (double, double)[] Places(IEnumerable<VirtualAngle> angles) =>
        [.. angles.Select(angle => (angle.Theta, angle.Phi))];

    // Real paths lie inside the circle.
    private static Panel AnglePanel(string heading, double reach, string circleColour)
    {
        Axis Cosine(string angle) => Axis.Between($"{angle} (direction cosine)", -reach, reach);
        var circle = new Shape(ShapeKind.Circle, (-1, -1), (1, 1), new Stroke(circleColour, 1));
        return new(Cosine("θ"), Cosine("φ"), heading) { HasEqualScales = true, Layers = [circle] };
    }
}

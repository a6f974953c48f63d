using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

// Our own drawings of what the letter's Figs. 1 and 2 describe.
public static partial class Charts
{
    /// <summary>The system of Fig. 1: two regions, two antennas, and the paths between them.</summary>
    public static GenericChart SystemSchematic()
    {
        Panel panel = Sheet(12, 6.4);
        (double X, double Y) tx = (2.1, 3.6), rx = (9.9, 2.6);
        panel.Add(Box((0.3, 1.8), (2.9, 4.4)));
        panel.Add(Box((9.1, 1.8), (11.7, 4.4)));
        panel.Add(Box((5, 0.9), (7, 5.3), edge: "#999999", fill: "#f6f6f6"));
        double[] heights = [4.7, 3.1, 1.5];
        foreach (double height in heights)
        {
            panel.Add(new Arrow(tx, (5, height), ChartStyle.Colour(0)));
            panel.Add(new Arrow((7, height), (rx.X - 0.2, rx.Y + (height - rx.Y) / 14), ChartStyle.Colour(1)));
            foreach (double other in heights)
            {
                var line = new Stroke("#777777", 1, other == height ? Dash.Solid : Dash.Dot);
                panel.Add(new Curve("", [(5, height), (7, other)], line));
            }
        }

        Mark(panel, "transmit antenna at t", [tx], new(ChartStyle.Colour(0), 17, Symbol.TriangleUp));
        Mark(panel, "receive antenna at r", [rx], new(ChartStyle.Colour(1), 17, Symbol.TriangleDown));
        panel.Add(new Label(["region, A × A"], (1.6, 1.35)));
        panel.Add(new Label(["region, A × A"], (10.4, 1.35)));
        panel.Add(new Label(["departures\n", Bold("g"), "(", Bold("t"), ")"], (3.5, 5.4), ChartStyle.Colour(0)));
        panel.Add(new Label(["arrivals\n", Bold("f"), "(", Bold("r"), ")"], (8.5, 5.4), ChartStyle.Colour(1)));
        panel.Add(new Label(["scattering, ", Bold("Σ")], (6, 0.45)));
        return new Figure("One movable antenna at each end", RowHeight: 380) { Panels = [panel] }.ToChart();
    }

    /// <summary>The three steps of Fig. 2: who moves in each.</summary>
    public static GenericChart StepsSchematic()
    {
        Panel panel = Sheet(10, 10.4);
        var unit = new Region(new(0.2, 0.2), new(2, 2));
        IReadOnlyList<Position> sweep = Layout.Upa(25, unit).Positions;
        var pairs = PilotPlan.Spread(6, new RegionPair(unit, unit), seed: 1);
        (string Text, IReadOnlyList<Position> Tx, IReadOnlyList<Position> Rx)[] steps =
        [
            ("M pilots\ngive the AoDs", sweep, [sweep[0]]),
            ("N − 1 more\ngive the AoAs", [sweep[^1]], sweep),
            ("K chosen pairs\ncomplete Σ", [.. pairs.Select(pair => pair.Tx)], [.. pairs.Select(pair => pair.Rx)]),
        ];
        panel.Add(new Label(["transmitter"], (1.5, 9.9)));
        panel.Add(new Label(["receiver"], (8.5, 9.9)));
        foreach (var (index, (text, tx, rx)) in steps.Index())
        {
            double bottom = 7.2 - 3.2 * index;
            foreach (var (left, positions) in new[] { (0.4, tx), (7.4, rx) })
            {
                bool still = positions.Count == 1;
                panel.Add(Box((left, bottom), (left + 2.2, bottom + 2.2)));
                Mark(panel, still ? "stands still" : "moves", [.. positions.Select(p => (left + p.X, bottom + p.Y))],
                    still ? ChartStyle.Marker(1, size: 11) : ChartStyle.Marker(0, size: 6));
            }

            panel.Add(new Arrow((2.9, bottom + 0.5), (7.1, bottom + 0.5), ChartStyle.Ink));
            panel.Add(new Label([Bold(Invariant($"{index + 1}.")), $" {text}"], (5, bottom + 1.4)));
        }

        return new Figure("The three steps of STRCS", RowHeight: 520) { Panels = [panel] }.ToChart();
    }

    private static Panel Sheet(double width, double height) =>
        new(Axis.Between("", 0, width), Axis.Between("", 0, height)) { HasEqualScales = true, HidesAxes = true };

    private static Shape Box(
        (double, double) from, (double, double) to, string edge = ChartStyle.Ink, string fill = "#eef4f9") =>
        new(ShapeKind.Rect, from, to, new Stroke(edge, 1)) { Fill = fill, IsBehindCurves = true };

    private static TextRun Bold(string text) => new(text, IsBold: true);
}

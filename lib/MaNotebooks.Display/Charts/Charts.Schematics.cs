namespace MaNotebooks.Display;

// Our own drawings of what the letter's Figs. 1 and 2 describe.
public static partial class Charts
{
    private const string RegionFill = "#eef4f9";

    /// <summary>The system of Fig. 1: two regions, two antennas, and the paths between them.</summary>
    public static GenericChart SystemSchematic()
    {
        var canvas = new Canvas("One movable antenna at each end", height: 380).Panel(new("") { Range = (0, 12) }, new("") { Range = (0, 6.4) }, square: true, bare: true);
        (double X, double Y) tx = (2.1, 3.6), rx = (9.9, 2.6);
        canvas.Shape("rect", (0.3, 1.8), (2.9, 4.4), ChartStyle.Ink, RegionFill, "below");
        canvas.Shape("rect", (9.1, 1.8), (11.7, 4.4), ChartStyle.Ink, RegionFill, "below");
        canvas.Shape("rect", (5, 0.9), (7, 5.3), "#999999", "#f6f6f6", "below");
        double[] heights = [4.7, 3.1, 1.5];
        foreach (double height in heights)
        {
            canvas.Arrow(tx, (5, height), ChartStyle.Colour(0));
            canvas.Arrow((7, height), (rx.X - 0.2, rx.Y + (height - rx.Y) / 14), ChartStyle.Colour(1));
            foreach (double other in heights)
                canvas.Scatter("", [(5, height), (7, other)], new { color = "#777777", width = 1, dash = other == height ? "solid" : "dot" }, null);
        }

        canvas.Marks("transmit antenna at t", [tx], "triangle-up", ChartStyle.Colour(0), 17);
        canvas.Marks("receive antenna at r", [rx], "triangle-down", ChartStyle.Colour(1), 17);
        canvas.Label("region, A × A", 1.6, 1.35);
        canvas.Label("region, A × A", 10.4, 1.35);
        canvas.Label("departures<br><b>g</b>(<b>t</b>)", 3.5, 5.4, ChartStyle.Colour(0));
        canvas.Label("arrivals<br><b>f</b>(<b>r</b>)", 8.5, 5.4, ChartStyle.Colour(1));
        canvas.Label("scattering, <b>Σ</b>", 6, 0.45);
        return canvas.Finish();
    }

    /// <summary>The three steps of Fig. 2: who moves in each.</summary>
    public static GenericChart StepsSchematic()
    {
        var canvas = new Canvas("The three steps of STRCS", height: 520).Panel(new("") { Range = (0, 10) }, new("") { Range = (0, 10.4) }, square: true, bare: true);
        var unit = new Region(new(0.2, 0.2), new(2, 2));
        IReadOnlyList<Position> sweep = Layout.Upa(25, unit).Positions;
        var pairs = PilotPlan.Spread(6, new RegionPair(unit, unit), seed: 1);
        (string Text, IReadOnlyList<Position> Tx, IReadOnlyList<Position> Rx)[] steps =
        [
            ("<b>1.</b> M pilots<br>give the AoDs", sweep, [sweep[0]]),
            ("<b>2.</b> N − 1 more<br>give the AoAs", [sweep[^1]], sweep),
            ("<b>3.</b> K chosen pairs<br>complete Σ", [.. pairs.Select(pair => pair.Tx)], [.. pairs.Select(pair => pair.Rx)]),
        ];
        canvas.Label("transmitter", 1.5, 9.9);
        canvas.Label("receiver", 8.5, 9.9);
        foreach (var (index, (text, tx, rx)) in steps.Index())
        {
            double bottom = 7.2 - 3.2 * index;
            foreach (var (left, positions) in new[] { (0.4, tx), (7.4, rx) })
            {
                bool still = positions.Count == 1;
                canvas.Shape("rect", (left, bottom), (left + 2.2, bottom + 2.2), ChartStyle.Ink, RegionFill, "below");
                canvas.Marks(still ? "stands still" : "moves", positions.Select(p => (left + p.X, bottom + p.Y)), still ? "square" : "circle", ChartStyle.Colour(still ? 1 : 0), still ? 11 : 6);
            }

            canvas.Arrow((2.9, bottom + 0.5), (7.1, bottom + 0.5), ChartStyle.Ink);
            canvas.Label(text, 5, bottom + 1.4);
        }

        return canvas.Finish();
    }
}

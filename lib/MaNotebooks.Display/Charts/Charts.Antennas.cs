using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

// Charts of links with several antennas.
public static partial class Charts
{
    /// <summary>
    /// Where the antennas stand. Each has a ring, and two rings touch where their antennas are a spacing apart.
    /// </summary>
    public static GenericChart Antennas(string title, AntennaPositions antennas, RegionPair regions, double spacing = 0.5)
    {
        const int RingPoints = 33;
        var figure = new Figure(title);
        foreach (Side side in Enum.GetValues<Side>())
        {
            Region region = regions.On(side);
            double margin = spacing / Math.Max(Math.Max(region.Width, region.Height), spacing) * 0.6;
            Panel panel = figure.Add(AntennaPanel(side, region, margin));
            var edge = new Stroke("#888888", 1);
            panel.Add(new Shape(ShapeKind.Rect, (region.Min.X, region.Min.Y), (region.Max.X, region.Max.Y), edge));
            foreach (Position at in antennas.On(side))
            {
                var ring = MathNet.Numerics.Generate.LinearSpaced(RingPoints, 0, Math.Tau)
                    .Select(turn => (at.X + spacing / 2 * Math.Cos(turn), at.Y + spacing / 2 * Math.Sin(turn)));
                panel.Add(new Curve("", [.. ring], new Stroke(ChartStyle.Colour((int)side), 1)));
            }

            panel.Add(new Curve("", Places(antennas.On(side)), Marker: ChartStyle.Marker((int)side, size: 9)));
        }

        return figure.ToChart();
    }

    /// <summary>
    /// Each method's share of the capacity with perfect knowledge, against the pilots, with 95% intervals.
    /// </summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="points">Those of one SNR. A scheme that takes no pilots is a level line.</param>
    public static GenericChart CapacityVersusPilots(string title, IEnumerable<CapacityPoint> points)
    {
        CapacityPoint[] all = [.. points];
        int[] budgets = [.. all.Select(point => point.Pilots).Where(pilots => pilots > 0)];
        RequireSome(budgets.Length, "points with pilots");
        IEnumerable<double> Places(CapacityPoint point) =>
            point.Pilots > 0 ? [point.Pilots] : [budgets.Min(), budgets.Max()];
        return CapacityShares(title, "pilots", Places, all);
    }

    /// <summary>The same against the SNR.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="points">Those of one budget, and those that take no pilots.</param>
    public static GenericChart CapacityVersusSnr(string title, IEnumerable<CapacityPoint> points) =>
        CapacityShares(title, "SNR (dB)", point => [point.SnrDb], [.. points]);

    private static GenericChart CapacityShares(
        string title, Axis axis, Func<CapacityPoint, IEnumerable<double>> places, CapacityPoint[] points)
    {
        RequireSome(points.Length, "points");
        var panel = new Panel(axis, "share of the best capacity (%)");
        var curves = points.GroupBy(point => point.Scheme.Replace("strcs", "STRCS", StringComparison.Ordinal)).ToArray();
        string[] methods = [.. curves.Where(curve => curve.First().Pilots > 0).Select(curve => curve.Key)];
        Queue<int> looks = SchemeLooks.ForNames(methods);
        int references = 0;
        foreach (var curve in curves)
        {
            var shares = curve.SelectMany(point => places(point).Select(x => (X: x, point.Share)))
                .OrderBy(share => share.X).ToArray();
            (double, double)[] line = [.. shares.Select(share => (share.X, 100 * share.Share.Value))];
            if (curve.First().Pilots == 0)
            {
                panel.Add(new Curve(curve.Key, line, ChartStyle.Reference(references++)));
                continue;
            }

            int look = looks.Dequeue();
            var errors = shares.Select(at => at.Share)
                .Select(share => (100 * (share.Value - share.Low), 100 * (share.High - share.Value)));
            Marker marker = ChartStyle.Marker(look, size: 8);
            panel.Add(new Curve(curve.Key, line, ChartStyle.Line(look), marker) { Errors = [.. errors] });
        }

        return new Figure(title, RowHeight: 520) { Panels = [panel] }.ToChart();
    }
}

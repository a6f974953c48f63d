using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

// Simulated NMSE curves.
public static partial class Charts
{
    private const string BoundSuffix = " bound";

    /// <summary>Mean NMSE against SNR with 95% intervals, as in Fig. 3. A bound is dashed, in the colour of its scheme.</summary>
    /// <param name="points">The curves.</param>
    /// <param name="stored">Results of a longer run. They become the lines, and <paramref name="points"/> the open markers beside them.</param>
    /// <param name="title">The chart's title.</param>
    public static GenericChart NmseVersusSnr(IEnumerable<CurvePoint> points, IEnumerable<CurvePoint>? stored = null,
        string title = "NMSE against SNR (simulated)") =>
        NmseCurves(title, "SNR (dB)", point => point.SnrDb, points, stored);

    /// <summary>Mean NMSE against K with 95% intervals, as in Fig. 4.</summary>
    /// <inheritdoc cref="NmseVersusSnr"/>
    public static GenericChart NmseVersusExtraPairs(IEnumerable<CurvePoint> points,
        IEnumerable<CurvePoint>? stored = null, string title = "NMSE against K (simulated)") =>
        NmseCurves(title, "extra position pairs K", point => point.ExtraPairs, points, stored);

    /// <summary>Mean NMSE against the number of pilots, with 95% intervals.</summary>
    /// <inheritdoc cref="NmseVersusSnr"/>
    public static GenericChart NmseVersusPilots(IEnumerable<CurvePoint> points, IEnumerable<CurvePoint>? stored = null,
        string title = "NMSE against pilots (simulated)") =>
        NmseCurves(title, InDoublings("pilots", points.Concat(stored ?? [])), point => point.Pilots, points, stored);

    // Budgets seldom span more than a power of ten or two, which would leave the axis almost unmarked.
    private static Axis InDoublings(string title, IEnumerable<CurvePoint> points)
    {
        const int MostTicks = 9;
        double[] logs = [.. points.Select(point => Math.Log2(Math.Max(1, point.Pilots))).DefaultIfEmpty()];
        int first = (int)Math.Floor(logs.Min()), last = (int)Math.Ceiling(logs.Max());
        var marks = Enumerable.Range(first, last - first + 1).Select(power => Math.Pow(2, power)).ToArray();
        return marks.Length > MostTicks ? Axis.Log(title) : Axis.Log(title) with
        {
            Range = (marks[0] / 1.1, marks[^1] * 1.1),
            Ticks = [.. marks.Select(mark => (mark, Invariant($"{mark}")))],
        };
    }

    private static GenericChart NmseCurves(string title, Axis axis, Func<CurvePoint, double> x,
        IEnumerable<CurvePoint> points, IEnumerable<CurvePoint>? stored)
    {
        CurvePoint[] live = [.. points], kept = [.. stored ?? []], all = [.. kept, .. live];
        RequireSome(all.Length, "points");
        static bool IsBound(CurvePoint point) => point.Scheme.EndsWith(BoundSuffix, StringComparison.Ordinal);
        static (string Scheme, string Layout) Family(CurvePoint point) =>
            (IsBound(point) ? point.Scheme[..^BoundSuffix.Length] : point.Scheme, point.Layout);
        var families = all.Select(Family).Distinct().ToList();
        var looks = SchemeLooks.For(families);
        Axis errors = InDecibels(Framed(Axis.Log("mean NMSE (dB)"), all.Select(point => point.Nmse)));
        var panel = new Panel(Framed(axis, all.Select(x)), errors);

        foreach (var (set, beside) in new[] { (kept, false), (live, kept.Length > 0) })
        {
            foreach (var curve in set.GroupBy(point => (Family: Family(point), IsBound: IsBound(point))))
            {
                CurvePoint[] sorted = [.. curve.OrderBy(x)];
                int look = looks[curve.Key.Family];
                string name = (curve.Key.IsBound ? "bound: " : "") + NameOf(curve.Key.Family, families);
                var drawn = new Curve(name, [.. sorted.Select(point => (x(point), point.Nmse))])
                {
                    HoverTexts = [.. sorted.Select(point => Invariant($"{Decibels.FromPower(point.Nmse):0.0} dB"))],
                };
                if (curve.Key.IsBound)
                {
                    panel.Add(drawn with
                    {
                        Line = beside ? null : new(ChartStyle.Colour(look), 1.2, Dash.Dash),
                        Marker = ChartStyle.Marker(look, size: beside ? 8 : 4) with { IsOpen = true },
                    });
                    continue;
                }

                bool hasLine = !beside || !kept.Any(point => Family(point) == curve.Key.Family);
                panel.Add(drawn with
                {
                    Line = hasLine ? ChartStyle.Line(look) : null,
                    Marker = ChartStyle.Marker(look, size: beside ? 12 : 7) with { IsOpen = beside },
                    Errors = [.. sorted.Select(point => (point.Nmse - point.NmseLow, point.NmseHigh - point.Nmse))],
                });
            }
        }

        if (kept.Length > 0 && live.Length > 0)
        {
            const string Grey = "#777777";
            (double, double)[] nowhere = [(double.NaN, double.NaN)];
            panel.Add(new Curve(Invariant($"stored: {kept[0].Trials:N0} trials"), nowhere, new(Grey), new(Grey, 7)));
            panel.Add(new Curve(Invariant($"live: {live[0].Trials:N0} trials"), nowhere,
                Marker: new(Grey, 12, IsOpen: true)));
        }

        return new Figure(title, RowHeight: 500) { Panels = [panel] }.ToChart();
    }

    // The ticks of a logarithmic axis of powers say -10 where the value is 0.1.
    private static Axis InDecibels(Axis axis)
    {
        if (axis.Range is not var (lowest, highest))
            return axis;
        double from = Decibels.FromPower(lowest), to = Decibels.FromPower(highest);
        int step = to - from > 60 ? 10 * (int)Math.Ceiling((to - from) / 120) : 5;
        int first = (int)Math.Floor(from / step), last = (int)Math.Ceiling(to / step);
        var levels = Enumerable.Range(first, last - first + 1).Select(index => index * step);
        var ticks = levels.Select(level => (Decibels.ToPower(level), Invariant($"{level}").Replace('-', '−')));
        return axis with { Ticks = [.. ticks] };
    }

    // Says only what tells a curve from the others.
    private static string NameOf((string Scheme, string Layout) family, List<(string Scheme, string Layout)> families)
    {
        static string Pretty(string name) => name switch
        {
            "proposed" or "strcs" => "STRCS",
            "spread" or "own" => "own plan",
            "upa" or "em" or "rp" or "rps" or "peam" => name.ToUpperInvariant(),
            _ => name,
        };
        bool layoutsDiffer = families.Where(other => other.Layout is not ("grid" or "custom")).DistinctBy(other => other.Layout).Count() > 1;
        return layoutsDiffer && family.Layout is not ("grid" or "custom") ? $"{Pretty(family.Scheme)}, {Pretty(family.Layout)}" : Pretty(family.Scheme);
    }
}

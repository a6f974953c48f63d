using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

// Charts of a channel over a band.
public static partial class Charts
{
    private const double Nanoseconds = 1e9;

    /// <summary>The mean power against delay: of the pilots, of what the estimate leaves of them, and of each ray found.</summary>
    public static GenericChart DelayProfile(WidebandResult result)
    {
        const int MostPoints = 1024;
        const double DepthDb = 90;
        var profile = result.PowerByDelay();
        double floor = profile.Max(sample => sample.Measured) * Decibels.ToPower(-DepthDb);
        double InDb(double power) => Math.Round(Decibels.FromPower(Math.Max(power, floor)), 1);

        // A long profile is thinned by its highest samples, so that no peak is lost.
        var parts = profile.Chunk((profile.Count + MostPoints - 1) / MostPoints).ToArray();
        Series Curve(string name, Func<(double, double Measured, double Unexplained), double> power)
        {
            var points = parts.Select(part => (part[0].DelaySeconds * Nanoseconds, InDb(part.Max(sample => power(sample)))));
            return new(name, [.. points], SeriesStyle.Line);
        }

        var rays = result.Estimate.Rays.Select(ray => (ray.DelaySeconds * Nanoseconds, InDb(Math.Pow(ray.Gain.Magnitude, 2))));
        Series[] series =
        [
            Curve("pilots", sample => sample.Measured),
            Curve("residual", sample => sample.Unexplained),
            new("rays", [.. rays], SeriesStyle.Points),
        ];
        return Lines("Delay profile", "delay (ns)", "power (dB)", [.. series.Where(one => one.Points.Count > 0)]);
    }

    /// <summary>Each ray's angles against its delay, with a panel for each angle. A stronger ray has a larger marker.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="rays">The rays of a channel, or of an estimate.</param>
    /// <param name="truth">If given, these rays are circled.</param>
    public static GenericChart AnglesByDelay(string title, IReadOnlyList<DelayedRay> rays, IReadOnlyList<DelayedRay>? truth = null)
    {
        const double Reach = 1.15;
        RequireSome(rays.Count, "rays");
        (string Name, Func<DelayedRay, double> Of)[] angles =
        [
            ("departure θ", ray => ray.Departure.Theta), ("departure φ", ray => ray.Departure.Phi),
            ("arrival θ", ray => ray.Arrival.Theta), ("arrival φ", ray => ray.Arrival.Phi),
        ];

        // An antenna that did not move along an axis has no angle there.
        var shown = angles.Where(angle => rays.Any(ray => angle.Of(ray) != 0)).DefaultIfEmpty(angles[2]).ToArray();
        var figure = new Figure(title, RowHeight: shown.Length > 2 ? 340 : 380);
        foreach (var (name, angle) in shown)
        {
            Panel panel = figure.Add(new("delay (ns)", Axis.Between(name, -Reach, Reach)));
            void Draw(string legend, IReadOnlyList<DelayedRay> some, Marker marker) => panel.Add(new Curve(
                legend, [.. some.Select(ray => (ray.DelaySeconds * Nanoseconds, angle(ray)))],
                Marker: SizedBy(marker, [.. some.Select(ray => ray.Gain.Magnitude)])));

            if (truth is { Count: > 0 })
                Draw("true", truth, TruePath);
            Draw(truth is null ? "" : "estimated", rays, FoundPath);
        }

        return figure.ToChart();
    }

    /// <summary>Maps of the rate over the band, with a panel for each antenna that moves while the other stands still.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="channel">The channel.</param>
    /// <param name="band">The tones.</param>
    /// <param name="snrDb">The SNR where the gain is one.</param>
    /// <param name="best">Where the still antenna stands, and where the moving one is marked.</param>
    /// <param name="regions">The letter's regions if left out.</param>
    /// <param name="unit">The axes' unit; wavelengths if left out.</param>
    public static GenericChart RateMaps(string title, WidebandChannel channel, Band band, double snrDb, PositionPair best,
        RegionPair? regions = null, LengthUnit? unit = null)
    {
        regions ??= RegionPair.Letter;
        Side[] moving = MovingSides(regions);
        RequireSome(moving.Length, "moving antennas");
        double scale = (unit ?? LengthUnit.Wavelengths).PerWavelength(channel.CarrierHz);
        var figure = new Figure(title);
        List<double> shown = [];
        foreach (Side side in moving)
        {
            Region region = regions.On(side);
            double[] xs = CoarseSamples(region.Min.X, region.Width), ys = CoarseSamples(region.Min.Y, region.Height);
            PositionPair Pair(Position moved) => side == Side.Transmit ? best with { Tx = moved } : best with { Rx = moved };
            double[] rates = OverBand.Rates(channel, [.. from y in ys from x in xs select Pair(new(x, y))], band, snrDb);
            shown.AddRange(rates);

            Panel panel = figure.Add(PositionPanel(side, MovingHeading(side, regions), unit, region, scale, margin: 0));
            panel.Add(PositionMap(xs, ys, scale, rates, decimals: 3));
            Mark(panel, "best position", [(best.On(side).X * scale, best.On(side).Y * scale)], Star);
        }

        figure.ColourScale =
            new("rate (bit/s/Hz)", Math.Floor(10 * shown.Min()) / 10, Math.Floor(10 * shown.Max() + 1) / 10);
        return figure.ToChart();
    }

    /// <summary>What a wideband estimate leaves of each sweep, beside the sweep's own power, in the order measured.</summary>
    public static GenericChart SweepResidual(BandAssessment assessment)
    {
        static double InDb(double power) => Math.Round(Decibels.FromPower(power), 1);
        var powers = assessment.SweepPowers;
        return Lines("Sweeps and residual", "sweep", "mean power (dB)",
            Series.Indexed("sweep", powers.Select(sweep => InDb(sweep.Measured)), first: 1, SeriesStyle.Points),
            Series.Indexed("residual", powers.Select(sweep => InDb(sweep.Unexplained)), first: 1, SeriesStyle.Points));
    }
}

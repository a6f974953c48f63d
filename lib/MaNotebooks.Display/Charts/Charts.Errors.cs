using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

// Charts of how far to trust an estimate.
public static partial class Charts
{
    /// <summary>
    /// Where an estimate is unsure: its expected error in decibels, with a panel for each antenna that moves while the
    /// other stands at its centre. Where only one moves, its pilots are marked.
    /// </summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="estimate">The refined estimate.</param>
    /// <param name="pilots">The pilots that it was made from.</param>
    /// <param name="regions">What to map; the rectangles around the pilots if left out.</param>
    /// <param name="unit">The axes' unit; wavelengths if left out.</param>
    /// <param name="carrierHz">Needed for any other unit.</param>
    public static GenericChart ErrorMaps(string title, RefinedResult estimate, IReadOnlyList<Pilot> pilots,
        RegionPair? regions = null, LengthUnit? unit = null, double? carrierHz = null)
    {
        const int MostMarked = 400;
        const double FloorDb = -300;
        regions ??= RegionPair.Around(pilots.Select(pilot => pilot.Pair));
        Side[] moving = MovingSides(regions);
        RequireSome(moving.Length, "moving antennas");
        double scale = (unit ?? LengthUnit.Wavelengths).PerWavelength(carrierHz);
        var figure = new Figure(title);
        List<double> shown = [];
        foreach (Side side in moving)
        {
            Region region = regions.On(side);
            double[] xs = CoarseSamples(region.Min.X, region.Width), ys = CoarseSamples(region.Min.Y, region.Height);
            PositionPair Pair(Position moved) =>
                side == Side.Transmit ? regions.Centre with { Tx = moved } : regions.Centre with { Rx = moved };
            double[] errors = estimate.ExpectedNmseAt([.. from y in ys from x in xs select Pair(new(x, y))]);
            double[] errorsDb = [.. errors.Select(error => Math.Max(FloorDb, Decibels.FromPower(error)))];
            shown.AddRange(errorsDb);

            Panel panel = figure.Add(PositionPanel(side, MovingHeading(side, regions), unit, region, scale, margin: 0));
            panel.Add(PositionMap(xs, ys, scale, errorsDb, decimals: 1));
            if (moving.Length == 1 && pilots.Count <= MostMarked)
            {
                var places = pilots.Select(pilot => pilot.Pair.On(side)).Where(region.Contains);
                var dot = new Marker("white", 5, Symbol.Circle);
                Mark(panel, "pilots", [.. places.Select(at => (at.X * scale, at.Y * scale))], dot);
            }
        }

        figure.ColourScale = new("expected error (dB)", Math.Floor(shown.Min()), Math.Floor(shown.Max()) + 1);
        return figure.ToChart();
    }

    // Fewer than a gain map takes, since an expected error or a rate costs far more than a response.
    private static double[] CoarseSamples(double from, double extent) => extent == 0
        ? [from]
        : MathNet.Numerics.Generate.LinearSpaced((int)Math.Clamp(12 * extent + 1, 25, 61), from, from + extent);
}

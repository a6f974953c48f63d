namespace MaNotebooks.Evaluation;

/// <summary>
/// The parts of a scan's rectangles where nothing was measured: the corners of a disc or an L, or the stretch between
/// two patches. What the positions enclose, as a ring does, is no blank.
/// </summary>
/// <param name="Tx">Rectangles of the transmitter's region, which may overlap.</param>
/// <param name="Rx">The same of the receiver's.</param>
internal sealed record Blanks(Region[] Tx, Region[] Rx)
{
    // A blank's least size, in wavelengths and in spacings. An irregular plan seldom leaves so much empty by chance.
    private const double LeastCorner = 0.25, CornerSpacings = 1.5, LeastGap = 2, GapSpacings = 4;

    public static Blanks None { get; } = new([], []);

    public static Blanks Of(IReadOnlyList<Pilot> pilots, RegionPair regions) => new(
        regions.Tx.IsFixed ? [] : In(regions.Tx, [.. pilots.Select(pilot => pilot.Tx)]),
        regions.Rx.IsFixed ? [] : In(regions.Rx, [.. pilots.Select(pilot => pilot.Rx)]));

    public Region[] On(Side side) => side == Side.Transmit ? Tx : Rx;

    public bool Hold(Position position, Side side) => Array.Exists(On(side), blank => blank.Contains(position));

    private static Region[] In(Region region, Position[] places)
    {
        // Each place stands for its surroundings, so a blank draws back from it by half of this.
        var spacing = new Lazy<double>(() => WidestSpacing(places));
        return
        [
            .. from across in (double[])[0, 1]
               from up in (double[])[0, 1]
               from blank in InCorner(region.At(across, up), region.At(1 - across, 1 - up), places, spacing)
               select blank,
            .. from gap in Gaps(Array.ConvertAll(places, place => place.X), spacing)
               select new Region(region.Min with { X = gap.From }, region.Max with { X = gap.To }),
            .. from gap in Gaps(Array.ConvertAll(places, place => place.Y), spacing)
               select new Region(region.Min with { Y = gap.From }, region.Max with { Y = gap.To }),
        ];
    }

    // The largest empty rectangles that start in a corner. Together they form a staircase.
    private static IEnumerable<Region> InCorner(
        Position corner, Position opposite, Position[] places, Lazy<double> spacing)
    {
        double Across(Position place) => Math.Abs(place.X - corner.X);
        double Up(Position place) => Math.Abs(place.Y - corner.Y);
        double DrawnBack(double mark, double edge) => mark + Math.CopySign(spacing.Value / 2, edge - mark);

        // A place that is nearer the corner both ways hides another, so most need no sorting.
        Position nearest = places.MinBy(place => Across(place) + Up(place));
        var unhidden = places.Where(place => Across(place) < Across(nearest) || Up(place) < Up(nearest));
        Position lowest = opposite;
        foreach (Position place in unhidden.Append(nearest).OrderBy(Across).ThenBy(Up))
        {
            if (Up(place) >= Up(lowest))
                continue;
            double shortSide = Math.Min(Across(place), Up(lowest));
            if (shortSide > LeastCorner && shortSide > CornerSpacings * spacing.Value)
                yield return Region.Around([corner, new(DrawnBack(place.X, corner.X), DrawnBack(lowest.Y, corner.Y))]);
            lowest = place;
        }
    }

    // The empty stretches that cut a region in two along one axis.
    private static IEnumerable<(double From, double To)> Gaps(double[] marks, Lazy<double> spacing)
    {
        Array.Sort(marks);
        return from gap in marks.Zip(marks.Skip(1))
               let width = gap.Second - gap.First
               where width > LeastGap && width > GapSpacings * spacing.Value
               select (gap.First + spacing.Value / 2, gap.Second - spacing.Value / 2);
    }

    // The longest way from a place to its nearest other. A long scan is sampled.
    private static double WidestSpacing(Position[] places)
    {
        const double MostComparisons = 2e7, Wobble = 0.04;
        int stride = (int)Math.Ceiling(Math.Pow(places.Length, 2) / MostComparisons);
        double ToNearest(Position place) =>
            places.Select(place.DistanceTo).Where(distance => distance > Wobble).DefaultIfEmpty(Wobble).Min();
        return places.Where((_, row) => row % stride == 0).Max(ToNearest);
    }
}

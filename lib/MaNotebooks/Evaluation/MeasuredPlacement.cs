namespace MaNotebooks.Evaluation;

/// <summary>The best pair of a measured channel, which never lies in one of its <see cref="Blanks"/>.</summary>
internal static class MeasuredPlacement
{
    private const int MostScanPoints = 20_000, Zooms = 3;

    public static PositionPair Best(IChannel channel, RegionPair regions, Blanks blanks) => OutsideBlanks(
        Placement.Best(channel, regions), regions, blanks,
        pairs => Array.ConvertAll(CheckedResponses.Of(channel, pairs), response => response.Magnitude));

    public static PositionPair Best(
        WidebandChannel channel, Band band, double snrDb, RegionPair regions, Blanks blanks)
    {
        const int MostTones = 64;
        return OutsideBlanks(OverBand.Best(channel, band, snrDb, regions), regions, blanks,
            pairs => BandPlacement.Rates(channel, pairs, [.. band.Sample(MostTones)], snrDb));
    }

    private static PositionPair OutsideBlanks(
        PositionPair best, RegionPair regions, Blanks blanks, Func<PositionPair[], double[]> merit)
    {
        Side[] sides = Array.FindAll(Enum.GetValues<Side>(), side => !regions.On(side).IsFixed);
        if (!sides.Any(side => blanks.Hold(best.On(side), side)))
            return best;

        // One antenna's best place depends on the other's, so each moves twice.
        foreach (Side side in regions.BothMove ? [.. sides, .. sides] : sides)
            best = Moved(best, side, regions.On(side), blanks, merit);
        return best;
    }

    // Scans one antenna's region, and then ever smaller squares about its best place.
    private static PositionPair Moved(
        PositionPair pair, Side side, Region region, Blanks blanks, Func<PositionPair[], double[]> merit)
    {
        Position[] places = Placement.Scan(region, MostScanPoints);
        double step = places[0].DistanceTo(places[1]);
        for (int zoom = 0; zoom <= Zooms; zoom++)
        {
            PositionPair[] allowed =
            [
                .. from place in places
                   where region.Contains(place) && !blanks.Hold(place, side)
                   select side == Side.Transmit ? pair with { Tx = place } : pair with { Rx = place },
            ];
            pair = allowed.Zip(merit(allowed)).DefaultIfEmpty((pair, 0)).MaxBy(tried => tried.Item2).Item1;
            step /= 5;
            places = Around(pair.On(side), step);
        }

        return pair;
    }

    private static Position[] Around(Position centre, double step) =>
    [
        .. from across in Enumerable.Range(-5, 11)
           from up in Enumerable.Range(-5, 11)
           select new Position(centre.X + across * step, centre.Y + up * step),
    ];
}

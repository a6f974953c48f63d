namespace MaNotebooks.Data;

/// <summary>
/// Puts positions into the plane of a channel. They were flattened by their own spread, which says nothing of the
/// channel's plane if they are only a point or a line.
/// </summary>
internal static class PlaneChange
{
    public static Measurements Into(SavedChannel saved, Measurements asked) =>
        asked.Sides.Aggregate(asked, (positions, side) => Into(saved, positions, side));

    private static Measurements Into(SavedChannel saved, Measurements asked, Side side)
    {
        ScanPlane from = asked.Planes.On(side), to = saved.Planes.On(side);
        string antenna = ScanPlane.Antenna(side);
        Measurements Noting(string note) => asked with { Notes = [.. asked.Notes, note] };
        if (to.IsPlain && from is { First: 2, Second: null })
            throw new BadInputException($"The positions give only z, but the channel's {antenna} has x and y.");
        if (to.IsPlain)
        {
            return from.IsPlain ? asked : Noting($"The channel does not say in which plane the {antenna} moved, "
                + $"and was taken to hold in the {from} plane of these positions.");
        }

        // Positions with no z, but with an axis that the channel lacks, are the model's own x and y. Not so if that
        // axis is all that they have, or only says where the plane lies.
        bool IsInPlane(Position at) =>
            to.Offset is { } height && Math.Abs((to.Normal == 0 ? at.X : at.Y) - height) <= ScanPlane.Flatness;
        bool lacksAxis = to.Normal is not null
            && (from.Normal is null || asked.Pilots.All(pilot => IsInPlane(pilot.Pair.On(side))));
        if (from.IsPlain && !lacksAxis && new[] { from.First, from.Second }.OfType<int>().Except(to.Axes).Any())
            return Noting($"The {antenna} moved in the {to} plane, and these positions have no z. So {to.StandIns}.");

        // A plane whose height is not known is taken to be at the first position's.
        double? offset = to.Offset;
        Position Moved(Position at, int row, int rows)
        {
            double?[] point = new double?[3];
            if (from.First is { } first)
                point[first] = at.X;
            if (from.Second is { } second)
                point[second] = at.Y;
            if (from.Normal is { } third)
                point[third] = Height(asked, side, row, rows) ?? from.Offset;
            offset ??= point[to.Normal ?? 0];
            if (Problem(saved, side, point, offset) is not { } problem)
                return new Position(point[to.Axes[0]] ?? 0, to.Second is { } axis ? point[axis] ?? 0 : 0);
            throw asked.Origins.Count == rows ? asked.Origins[row].Fault(problem)
                : new BadInputException(Invariant($"In row {row + 1}, {problem}"));
        }

        bool isTx = side == Side.Transmit;
        int pilots = asked.Pilots.Count, tones = asked.Tones.Count;
        return asked with
        {
            Planes = isTx ? asked.Planes with { Tx = to } : asked.Planes with { Rx = to },
            Pilots = [.. asked.Pilots.Select((row, i) =>
                isTx ? row with { Tx = Moved(row.Tx, i, pilots) } : row with { Rx = Moved(row.Rx, i, pilots) })],
            Tones = [.. asked.Tones.Select((row, i) =>
                isTx ? row with { Tx = Moved(row.Tx, i, tones) } : row with { Rx = Moved(row.Rx, i, tones) })],
        };
    }

    // Null if the row has none, or if the rows are no longer those that were read.
    private static double? Height(Measurements asked, Side side, int row, int rows)
    {
        var (tx, rx) = asked.Heights.Count == rows ? asked.Heights[row] : (double.NaN, double.NaN);
        double height = side == Side.Transmit ? tx : rx;
        return double.IsNaN(height) ? null : height;
    }

    private static string? Problem(SavedChannel saved, Side side, double?[] point, double? planeAt)
    {
        ScanPlane plane = saved.Planes.On(side);
        if (plane.Normal is not { } normal || point[normal] is not { } height)
            return null;
        string measured = $"the {ScanPlane.Antenna(side)} was measured in the {plane} plane";
        if (plane.Axes.Where(axis => point[axis] is null).Select(ScanPlane.NameOf).ToArray() is [_, ..] missing)
            return $"there is no {string.Join(" or ", missing)}, but {measured}. Give both of those.";
        if (planeAt is not { } offset || Math.Abs(height - offset) <= ScanPlane.Flatness)
            return null;
        string At(double wavelengths) => $"{ScanPlane.NameOf(normal)} = {saved.InUnit(wavelengths)} {saved.Unit}";
        return $"the position has {At(height)}, which is off the plane {At(offset)}: {measured}, and the channel "
            + "holds only in one such plane. Correct the position, or leave that column out.";
    }
}

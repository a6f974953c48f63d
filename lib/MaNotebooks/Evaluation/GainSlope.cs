namespace MaNotebooks.Evaluation;

/// <summary>−|h|² and its gradient over a pair's four coordinates: what a climb to the best pair minimises.</summary>
internal static class GainSlope
{
    /// <summary>For plane waves, whose phases turn at known rates.</summary>
    public static SmoothCost Exact(Channel channel, KroneckerRows rows, SplitMatrix row) => (coordinates, gradient) =>
    {
        rows.Write(row, 0, PositionPair.At(coordinates, 0));
        Complex response = 0;
        Span<Complex> turning = stackalloc Complex[4];
        for (int i = 0; i < channel.Gains.Length; i++)
        {
            Complex term = channel.Gains[i] * row[0, i];
            response += term;
            for (int axis = 0; axis < 4; axis++)
                turning[axis] += term * channel.Paths.PhaseRate(channel.Paths.Links[i], axis);
        }

        for (int axis = 0; axis < 4; axis++)
            gradient[axis] = 2 * (Complex.Conjugate(response) * turning[axis]).Imaginary;
        return -response.Power();
    };

    /// <summary>For any channel, by differences that stay inside the regions. Responses are divided by the scale.</summary>
    public static SmoothCost ByDifferences(IChannel channel, RegionPair regions, double scale)
    {
        const double Step = 1e-5;
        int[] moving = [.. Enumerable.Range(0, 4).Where(axis => regions.Extent(axis) > 0)];
        PositionPair lowest = new(regions.Tx.Min, regions.Rx.Min), highest = new(regions.Tx.Max, regions.Rx.Max);
        PositionPair Moved(double[] coordinates, int axis, double by)
        {
            double[] moved = coordinates[..4];
            moved[axis] = Math.Clamp(moved[axis] + by, lowest.Coordinate(axis), highest.Coordinate(axis));
            return PositionPair.At(moved, 0);
        }

        return (coordinates, gradient) =>
        {
            PositionPair[] behind = [.. moving.Select(axis => Moved(coordinates, axis, -Step))];
            PositionPair[] ahead = [.. moving.Select(axis => Moved(coordinates, axis, Step))];
            Complex[] responses = CheckedResponses.Of(channel, [.. behind, .. ahead, PositionPair.At(coordinates, 0)]);
            double[] costs = [.. responses.Select(response => -(response / scale).Power())];
            foreach (var (i, axis) in moving.Index())
            {
                double run = ahead[i].Coordinate(axis) - behind[i].Coordinate(axis);
                gradient[axis] = run > 0 ? (costs[moving.Length + i] - costs[i]) / run : 0;
            }

            return costs[^1];
        };
    }
}

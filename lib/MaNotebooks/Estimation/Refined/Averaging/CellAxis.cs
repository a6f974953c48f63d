namespace MaNotebooks.Estimation.Refined;

/// <summary>One direction cosine of one side, along which <see cref="AngleCells"/> have neighbours.</summary>
internal sealed class CellAxis
{
    // For each of the side's angles: its step along this axis, and the angle that is one step further, or -1.
    private readonly int[] steps, next;

    // So many cells in a row share an angle of this side.
    private readonly int run;

    /// <param name="angles">The side's angles, which lie on a grid.</param>
    /// <param name="along">This axis's cosine.</param>
    /// <param name="across">The side's other cosine.</param>
    /// <param name="run">The number of arrivals if the side is the transmitter, and otherwise one.</param>
    public CellAxis(VirtualAngle[] angles, Func<VirtualAngle, double> along, Func<VirtualAngle, double> across, int run)
    {
        double[] cosines = [.. angles.Select(along).Distinct().Order()];
        (this.run, Length) = (run, cosines.Length);
        steps = [.. angles.Select(angle => Array.BinarySearch(cosines, along(angle)))];
        var indices = angles.Index().ToDictionary(one => (steps[one.Index], across(one.Item)), one => one.Index);
        next = [.. angles.Select((angle, i) => indices.GetValueOrDefault((steps[i] + 1, across(angle)), -1))];
    }

    /// <summary>The number of steps. It is one if the antenna does not move this way.</summary>
    public int Length { get; }

    /// <summary>Adds to each cell's sum a share of its two neighbours' values.</summary>
    public void AddNeighbours(double[] values, double share, double[] sums)
    {
        for (int cell = 0; cell < values.Length;)
        {
            for (int angle = 0; angle < next.Length; angle++, cell += run)
            {
                int gap = (next[angle] - angle) * run;
                for (int i = cell; i < cell + run && gap > 0; i++)
                {
                    sums[i] += share * values[i + gap];
                    sums[i + gap] += share * values[i];
                }
            }
        }
    }

    /// <summary>For each cell, the sum over all the cells at its step.</summary>
    public double[] BandSums(double[] values)
    {
        int StepOf(int cell) => steps[cell / run % steps.Length];
        var sums = new double[Length];
        for (int cell = 0; cell < values.Length; cell++)
            sums[StepOf(cell)] += values[cell];
        return [.. values.Select((_, cell) => sums[StepOf(cell)])];
    }
}

namespace MaNotebooks.Estimation;

/// <summary>The columns of a fit over a band: one for each ray's gain, one for each parameter, and last the values.</summary>
/// <param name="Paths">The rays.</param>
/// <param name="Common">The factor that all rays share at each tone.</param>
internal sealed record RayColumns(DelayedPath[] Paths, Complex[] Common)
{
    private const int Block = 64;

    public RayParameter[] Parameters { get; init; } = [];

    /// <summary>The gains, which the parameters' columns need.</summary>
    public Complex[] Gains { get; init; } = [];

    /// <summary>The upper triangle of the columns' Gram matrix, over every tone of every visit.</summary>
    public SplitMatrix Gram(BandObservations data)
    {
        int columns = Paths.Length + Parameters.Length;
        var gram = new SplitMatrix(columns + 1, columns + 1);
        using var block = new SplitMatrix(Block, columns + 1);
        var terms = new DelayedPhasors(columns);
        double[] offsets = data.Grid.OffsetsHz;
        int rows = 0;
        foreach (var (pair, tones, values) in data.Visits)
        {
            Load(terms, pair, data.Grid.ReferenceHz);
            for (int i = 0; i < tones.Length; i++)
            {
                terms.Fill(block, rows, offsets[tones[i]], Common[tones[i]]);
                block[rows++, columns] = values[i];
                if (rows < Block)
                    continue;
                Products.AddUpperGram(block, rows, gram);
                rows = 0;
            }
        }

        Products.AddUpperGram(block, rows, gram);
        return gram;
    }

    private void Load(DelayedPhasors terms, PositionPair pair, double carrierHz)
    {
        var seen = Array.ConvertAll(Paths, path => path.At(pair, carrierHz));
        for (int ray = 0; ray < seen.Length; ray++)
            terms.Set(ray, seen[ray].Delay, seen[ray].Wave);
        for (int i = 0; i < Parameters.Length; i++)
        {
            int ray = Parameters[i].Ray;
            var (level, slope) = Parameters[i].Derivative(Paths[ray], pair, carrierHz);
            Complex response = Gains[ray] * seen[ray].Wave;
            terms.Set(seen.Length + i, seen[ray].Delay, response * level, response * slope);
        }
    }
}

using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>The Gram matrix of [A, D, y] over a band, with one row of those for each tone of each sweep.</summary>
internal static class BandGram
{
    // Rows are written this many at a time, so that the tall matrix is never stored.
    private const int Block = 64;

    /// <summary>Its upper triangle.</summary>
    public static SplitMatrix Of(BandObservations data, DelayedPath[] rays, Sensitivity? slopes)
    {
        int columns = slopes?.Columns ?? rays.Length;
        var gram = new SplitMatrix(columns + 1, columns + 1);
        using var block = new SplitMatrix(Block, columns + 1);
        var terms = new DelayedPhasors(columns);
        double[] offsets = data.Grid.OffsetsHz;
        Complex[] response = data.Response.Values;
        int rows = 0;
        foreach (var (pair, tones, values) in data.Sweeps)
        {
            Load(terms, rays, slopes, pair, data.Grid.ReferenceHz);
            for (int i = 0; i < tones.Length; i++)
            {
                terms.Fill(block, rows, offsets[tones[i]], response[tones[i]]);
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

    private static void Load(
        DelayedPhasors terms, DelayedPath[] rays, Sensitivity? slopes, PositionPair pair, double carrierHz)
    {
        var seen = Array.ConvertAll(rays, ray => ray.At(pair, carrierHz));
        for (int ray = 0; ray < seen.Length; ray++)
            terms.Set(ray, seen[ray].Delay, seen[ray].Wave);

        for (int i = 0; i < slopes?.Parameters.Length; i++)
        {
            int ray = slopes.Parameters[i].Path;
            var (level, slope) = Derivative(slopes.Parameters[i], rays[ray], pair, carrierHz);
            Complex atCarrier = slopes.Gains[ray] * seen[ray].Wave;
            terms.Set(seen.Length + i, seen[ray].Delay, atCarrier * level, atCarrier * slope);
        }
    }

    /// <summary>A ray's derivative is its response times (level + slope × the tone's offset).</summary>
    public static (Complex Level, Complex Slope) Derivative(
        PathParameter parameter, DelayedPath ray, PositionPair pair, double carrierHz)
    {
        if (parameter.IsDelay)
            return (0, new Complex(0, -Math.Tau));

        // A change of phase grows with the frequency, and a change of size does not.
        Complex level = ray.On(parameter.Side).Slope(parameter.Kind, pair.AlongPath(parameter.Side));
        return (level, new Complex(0, level.Imaginary / carrierHz));
    }
}

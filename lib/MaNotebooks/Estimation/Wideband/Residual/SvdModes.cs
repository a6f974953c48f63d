using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// The table of places by tones as a sum of modes, each a pattern in space times a spectrum: its singular value
/// decomposition.
/// </summary>
internal sealed class SvdModes
{
    private readonly FrequencySweep[] sweeps;
    private readonly Matrix<Complex> table, vectors;
    private readonly bool areSpectra;

    private SvdModes(FrequencySweep[] sweeps, int tones)
    {
        this.sweeps = sweeps;
        table = CreateMatrix.Dense(sweeps.Length, tones, (sweep, tone) => sweeps[sweep].Values[tone]);

        // The smaller of the two Gram matrices gives the same powers, at a cost that is linear in the larger side.
        areSpectra = tones <= sweeps.Length;
        var eigen = Gram(areSpectra ? table : table.ConjugateTranspose()).Evd(Symmetricity.Hermitian);
        vectors = eigen.EigenVectors;
        Powers =
            [.. eigen.EigenValues.Select(value => Math.Max(0, value.Real) / (sweeps.Length * (double)tones)).Reverse()];

        // Most patterns are noise, and the median of noise's powers follows from the Marchenko-Pastur law.
        double shape = (double)Count / Math.Max(tones, sweeps.Length);
        Noise = Math.Min(Powers.Sum(), Powers.Median() * Count / (1 - shape / 3));
    }

    /// <summary>Each pattern's mean power, strongest first.</summary>
    public double[] Powers { get; }

    /// <summary>The power of the noise, or more if over half of the patterns are signal.</summary>
    public double Noise { get; }

    public int Count => Powers.Length;

    public int Sweeps => sweeps.Length;

    /// <summary>
    /// Whether the strongest pattern is stronger than white noise of the same total power would make it.
    /// </summary>
    public bool StandsOut
    {
        get
        {
            // Noise's largest singular value is √rows + √columns, and seldom a tenth more.
            const double Margin = 1.2;
            double edge = Math.Pow(1 / Math.Sqrt(table.RowCount) + 1 / Math.Sqrt(table.ColumnCount), 2);
            return Powers[0] > Margin * edge * Powers.Sum();
        }
    }

    /// <summary>From the sweeps that have every tone. Null if too many lack one.</summary>
    public static SvdModes? Of(BandObservations data)
    {
        const double Most = 0.8;
        FrequencySweep[] whole = [.. data.Sweeps.Where(sweep => sweep.Tones.Length == data.Grid.Count)];
        return whole.Length >= Most * data.Sweeps.Length ? new(whole, data.Grid.Count) : null;
    }

    public IEnumerable<(PositionPair Pair, Complex Value)> Pattern(int index) =>
        sweeps.Select(sweep => sweep.Pair).Zip(Values(index));

    public Complex[] Spectrum(int index) =>
        [.. (areSpectra ? Vector(index) : table.ConjugateTransposeThisAndMultiply(Vector(index))).Conjugate()];

    private static Matrix<Complex> Gram(Matrix<Complex> tall)
    {
        using SplitMatrix rows = new(tall.RowCount, tall.ColumnCount), gram = new(tall.ColumnCount, tall.ColumnCount);
        foreach (var (row, column, value) in tall.EnumerateIndexed())
            rows[row, column] = value;
        Products.AddUpperGram(rows, rows.Rows, gram);
        Hermitian.Mirror(gram);
        return gram.LeadingBlock(gram.Rows);
    }

    private Vector<Complex> Vector(int index) => vectors.Column(Count - 1 - index);

    private Vector<Complex> Values(int index) => areSpectra ? table * Vector(index) : Vector(index);
}

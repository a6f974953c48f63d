using System.Runtime.CompilerServices;

namespace MaNotebooks.Estimation;

/// <summary>
/// A Hermitian positive matrix raised to 2, 4, 8 and so on by squaring. The power soon shows its largest eigenvalue.
/// </summary>
internal sealed class MatrixPower(int size) : IDisposable
{
    // Without a rescaling this often, the entries would leave the range of a double.
    private const int SquaringsInRange = 4;

    private SplitMatrix spare = new(size, size);
    private int squarings;

    /// <summary>The power, less a factor. Write the matrix here, and then call <see cref="Restart"/>.</summary>
    public SplitMatrix Matrix { get; private set; } = new(size, size);

    /// <summary>The log of the factor that has been taken out.</summary>
    public double LogFactor { get; private set; }

    public void Restart() => (squarings, LogFactor) = (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Square(int times = 1)
    {
        for (int i = 0; i < times; i++)
        {
            if (++squarings % SquaringsInRange == 0)
            {
                double trace = Matrix.Trace();
                Matrix.Scale(1 / trace);
                LogFactor += Math.Log(trace);
            }

            HermitianSquare.Write(Matrix, spare);
            (Matrix, spare, LogFactor) = (spare, Matrix, 2 * LogFactor);
        }
    }

    /// <summary>
    /// The log of the largest eigenvalue lies between these. The power's trace is at least its own largest, and tr M² /
    /// tr M is a weighted mean of its eigenvalues.
    /// </summary>
    public (double Least, double Most) LogLargest()
    {
        double trace = Matrix.Trace(), mean = Hermitian.TraceOfProduct(Matrix, Matrix) / trace, power = 1 << squarings;
        return ((LogFactor + Math.Log(mean)) / power, (LogFactor + Math.Log(trace)) / power);
    }

    public void Dispose()
    {
        Matrix.Dispose();
        spare.Dispose();
    }
}

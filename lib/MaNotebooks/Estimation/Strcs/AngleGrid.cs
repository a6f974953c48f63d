namespace MaNotebooks.Estimation;

/// <summary>
/// The G × G grid of Section III-A, −1 + 2g / G for g = 1 to G. As in the letter it holds +1 but not −1.
/// </summary>
public sealed class AngleGrid
{
    /// <summary>Correlations this close, relatively, are a tie: they differ only by rounding.</summary>
    internal const double TieTolerance = 1e-10;

    /// <summary>A grid of <paramref name="size"/> points per axis.</summary>
    public AngleGrid(int size = 200)
    {
        Require.Between(size, 2, Limits.GridSize, "The grid size G");
        Cosines = [.. Enumerable.Range(1, size).Select(g => -1 + 2.0 * g / size)];
    }

    /// <summary>The values that θ and φ each take.</summary>
    public IReadOnlyList<double> Values => Cosines.AsReadOnly();

    internal double[] Cosines { get; }

    /// <summary>
    /// The letter leaves ties open. They arise when a layout cannot tell angles apart; we take the one nearest
    /// broadside.
    /// </summary>
    internal VirtualAngle BreakTie(IEnumerable<(int Theta, int Phi)> tied)
    {
        int Offset(int index) => 2 * (index + 1) - Cosines.Length;
        var (theta, phi) =
            tied.MinBy(at => (Offset(at.Theta) * Offset(at.Theta) + Offset(at.Phi) * Offset(at.Phi), at.Phi, at.Theta));
        return new VirtualAngle(Cosines[theta], Cosines[phi]);
    }
}

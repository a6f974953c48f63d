namespace MaNotebooks.Kernels;

/// <summary>
/// Arithmetic on one kind of vector. A kernel is written once against this, and compiled for each width and precision.
/// Loads and stores are unchecked.
/// </summary>
/// <typeparam name="TVector">The vector.</typeparam>
/// <typeparam name="T">The number in each of its lanes.</typeparam>
internal interface ISimd<TVector, T>
    where TVector : struct
{
    static abstract int Width { get; }

    /// <summary>A number in every lane.</summary>
    static abstract TVector All(double value);

    /// <summary>The number at an offset, in every lane.</summary>
    static abstract TVector Broadcast(ref T start, nint offset);

    static abstract TVector Load(ref T start, nint offset);

    static abstract void Store(TVector lanes, ref T start, nint offset);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    static abstract TVector Divide(TVector a, TVector b);

    /// <summary>c + a b.</summary>
    static abstract TVector Fma(TVector a, TVector b, TVector c);

    /// <summary>c − a b.</summary>
    static abstract TVector Fnma(TVector a, TVector b, TVector c);

    static abstract TVector Max(TVector a, TVector b);

    static abstract TVector Sqrt(TVector a);

    static abstract TVector Round(TVector a);

    static abstract double Sum(TVector a);
}

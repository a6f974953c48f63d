using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MaNotebooks.Kernels;

/// <summary>Eight doubles in 512 bits.</summary>
internal readonly struct WideDoubles : ISimd<Vector512<double>, double>
{
    public static int Width => Vector512<double>.Count;

    public static Vector512<double> All(double value) => Vector512.Create(value);

    public static Vector512<double> Broadcast(ref double start, nint offset) => Vector512.Create(Unsafe.Add(ref start, offset));

    public static Vector512<double> Load(ref double start, nint offset) => Vector512.LoadUnsafe(ref start, (nuint)offset);

    public static void Store(Vector512<double> lanes, ref double start, nint offset) => lanes.StoreUnsafe(ref start, (nuint)offset);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) => a - b;

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> Divide(Vector512<double> a, Vector512<double> b) => a / b;

    public static Vector512<double> Fma(Vector512<double> a, Vector512<double> b, Vector512<double> c) => Vector512.MultiplyAddEstimate(a, b, c);

    public static Vector512<double> Fnma(Vector512<double> a, Vector512<double> b, Vector512<double> c) => Vector512.MultiplyAddEstimate(-a, b, c);

    public static Vector512<double> Max(Vector512<double> a, Vector512<double> b) => Vector512.MaxNative(a, b);

    public static Vector512<double> Sqrt(Vector512<double> a) => Vector512.Sqrt(a);

    public static Vector512<double> Round(Vector512<double> a) => Vector512.Round(a);

    public static double Sum(Vector512<double> a) => Vector512.Sum(a);
}

/// <summary>Sixteen singles in 512 bits.</summary>
internal readonly struct WideSingles : ISimd<Vector512<float>, float>
{
    public static int Width => Vector512<float>.Count;

    public static Vector512<float> All(double value) => Vector512.Create((float)value);

    public static Vector512<float> Broadcast(ref float start, nint offset) => Vector512.Create(Unsafe.Add(ref start, offset));

    public static Vector512<float> Load(ref float start, nint offset) => Vector512.LoadUnsafe(ref start, (nuint)offset);

    public static void Store(Vector512<float> lanes, ref float start, nint offset) => lanes.StoreUnsafe(ref start, (nuint)offset);

    public static Vector512<float> Add(Vector512<float> a, Vector512<float> b) => a + b;

    public static Vector512<float> Subtract(Vector512<float> a, Vector512<float> b) => a - b;

    public static Vector512<float> Multiply(Vector512<float> a, Vector512<float> b) => a * b;

    public static Vector512<float> Divide(Vector512<float> a, Vector512<float> b) => a / b;

    public static Vector512<float> Fma(Vector512<float> a, Vector512<float> b, Vector512<float> c) => Vector512.MultiplyAddEstimate(a, b, c);

    public static Vector512<float> Fnma(Vector512<float> a, Vector512<float> b, Vector512<float> c) => Vector512.MultiplyAddEstimate(-a, b, c);

    public static Vector512<float> Max(Vector512<float> a, Vector512<float> b) => Vector512.MaxNative(a, b);

    public static Vector512<float> Sqrt(Vector512<float> a) => Vector512.Sqrt(a);

    public static Vector512<float> Round(Vector512<float> a) => Vector512.Round(a);

    public static double Sum(Vector512<float> a) => Vector512.Sum(a);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace MaNotebooks.Kernels;

/// <summary>Doubles at the runtime's own width: 256 bits on x64, and 128 on Arm and in a browser.</summary>
internal readonly struct PortableDoubles : ISimd<Vector<double>, double>
{
    public static int Width => Vector<double>.Count;

    public static Vector<double> All(double value) => Vector.Create(value);

    public static Vector<double> Broadcast(ref double start, nint offset) => Vector.Create(Unsafe.Add(ref start, offset));

    public static Vector<double> Load(ref double start, nint offset) => Vector.LoadUnsafe(ref start, (nuint)offset);

    public static void Store(Vector<double> lanes, ref double start, nint offset) => lanes.StoreUnsafe(ref start, (nuint)offset);

    public static Vector<double> Add(Vector<double> a, Vector<double> b) => a + b;

    public static Vector<double> Subtract(Vector<double> a, Vector<double> b) => a - b;

    public static Vector<double> Multiply(Vector<double> a, Vector<double> b) => a * b;

    public static Vector<double> Divide(Vector<double> a, Vector<double> b) => a / b;

    public static Vector<double> Fma(Vector<double> a, Vector<double> b, Vector<double> c) => Vector.MultiplyAddEstimate(a, b, c);

    // On x64, the compiler would spend an instruction and a register on the minus sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Fnma(Vector<double> a, Vector<double> b, Vector<double> c) =>
        X86Fma.IsSupported && Vector<double>.Count == Vector256<double>.Count
            ? X86Fma.MultiplyAddNegated(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
            : Vector.MultiplyAddEstimate(-a, b, c);

    public static Vector<double> Max(Vector<double> a, Vector<double> b) => Vector.MaxNative(a, b);

    public static Vector<double> Sqrt(Vector<double> a) => Vector.SquareRoot(a);

    public static Vector<double> Round(Vector<double> a) => Vector.Round(a);

    public static double Sum(Vector<double> a) => Vector.Sum(a);
}

/// <summary>Singles at the runtime's own width.</summary>
internal readonly struct PortableSingles : ISimd<Vector<float>, float>
{
    public static int Width => Vector<float>.Count;

    public static Vector<float> All(double value) => Vector.Create((float)value);

    public static Vector<float> Broadcast(ref float start, nint offset) => Vector.Create(Unsafe.Add(ref start, offset));

    public static Vector<float> Load(ref float start, nint offset) => Vector.LoadUnsafe(ref start, (nuint)offset);

    public static void Store(Vector<float> lanes, ref float start, nint offset) => lanes.StoreUnsafe(ref start, (nuint)offset);

    public static Vector<float> Add(Vector<float> a, Vector<float> b) => a + b;

    public static Vector<float> Subtract(Vector<float> a, Vector<float> b) => a - b;

    public static Vector<float> Multiply(Vector<float> a, Vector<float> b) => a * b;

    public static Vector<float> Divide(Vector<float> a, Vector<float> b) => a / b;

    public static Vector<float> Fma(Vector<float> a, Vector<float> b, Vector<float> c) => Vector.MultiplyAddEstimate(a, b, c);

    public static Vector<float> Fnma(Vector<float> a, Vector<float> b, Vector<float> c) => Vector.MultiplyAddEstimate(-a, b, c);

    public static Vector<float> Max(Vector<float> a, Vector<float> b) => Vector.MaxNative(a, b);

    public static Vector<float> Sqrt(Vector<float> a) => Vector.SquareRoot(a);

    public static Vector<float> Round(Vector<float> a) => Vector.Round(a);

    public static double Sum(Vector<float> a) => Vector.Sum(a);
}

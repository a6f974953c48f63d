using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MaNotebooks.Browser;

/// <summary>
/// All that some variables lead to, as it was before a script ran. A script changes more than its own variables:
/// it adds to a list, or draws noise from a sounder. To run it again as if for the first time, that is put back.
/// </summary>
internal sealed class Checkpoint
{
    // A dictionary of steering vectors is 160 MB. Past this much, an array of numbers is only hashed.
    private const long MostBytesCopied = 8 << 20;

    private readonly List<(object? Owner, FieldInfo Field, object? Value)> fields = [];
    private readonly List<(Array Array, Array Copy)> copied = [];
    private readonly List<(Array Array, int Hash)> hashed = [];
    private long bytesCopied;
    private bool isWhole = true;

    /// <param name="variables">Each with the object that holds it, or null if it is static.</param>
    public Checkpoint(IEnumerable<(object? Owner, FieldInfo Field)> variables)
    {
        var walk = new Walk();
        try
        {
            foreach (var (owner, field) in variables)
                Save(owner, field, walk);
            while (isWhole && walk.TryTake(out object? next))
                Save(next, walk);
        }
        catch (Exception unread) when (unread is TargetInvocationException or TypeInitializationException)
        {
            isWhole = false;
        }
    }

    /// <summary>Puts all back in place. False if it cannot, and the variables must then be made anew.</summary>
    public bool Restore()
    {
        if (!isWhole || hashed.Exists(saved => HashOf(saved.Array) != saved.Hash))
            return false;
        foreach (var (owner, field, value) in fields)
            field.SetValue(owner, value);
        foreach (var (array, copy) in copied)
            Array.Copy(copy, array, copy.Length);
        return true;
    }

    private void Save(object value, Walk walk)
    {
        if (value is Array array)
        {
            Save(array, walk);
        }
        else if (value is Delegate function)
        {
            foreach (Delegate part in function.GetInvocationList())
                walk.Add(part.Target);
        }
        else
        {
            var shape = TypeShape.Of(value.GetType());
            isWhole &= !shape.ReachesOutside;
            foreach (FieldInfo field in shape.Fields)
                Save(value, field, walk);
        }
    }

    private void Save(object? owner, FieldInfo field, Walk walk)
    {
        object? value = field.GetValue(owner);
        if (!field.IsInitOnly)
            fields.Add((owner, field, value));
        walk.Add(value);
    }

    private void Save(Array array, Walk walk)
    {
        bool holdsNumbers = TypeShape.Of(array.GetType().GetElementType()!).IsPlain;
        if (holdsNumbers && (bytesCopied += BytesOf(array).Length) > MostBytesCopied)
            hashed.Add((array, HashOf(array)));
        else
            copied.Add((array, (Array)array.Clone()));
        if (holdsNumbers)
            return;
        foreach (object? element in array)
            walk.Add(element);
    }

    private static int HashOf(Array array)
    {
        var hash = new HashCode();
        hash.AddBytes(BytesOf(array));
        return hash.ToHashCode();
    }

    private static ReadOnlySpan<byte> BytesOf(Array array)
    {
        int size = RuntimeHelpers.SizeOf(array.GetType().GetElementType()!.TypeHandle);
        return MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(array), array.Length * size);
    }

    /// <summary>The objects that are still to be saved, nearest first, and each once.</summary>
    private sealed class Walk
    {
        private readonly Queue<object> waiting = [];
        private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);

        public void Add(object? value)
        {
            if (value is not (null or string or MemberInfo or Assembly or Outputs or Lock) && seen.Add(value))
                waiting.Enqueue(value);
        }

        public bool TryTake([NotNullWhen(true)] out object? next) => waiting.TryDequeue(out next);
    }
}

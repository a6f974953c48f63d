using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace MaNotebooks.Data;

/// <summary>Reads the arrays of an HDF5 file. NetCDF-4 and MATLAB's save -v7.3 write one too.</summary>
internal sealed class HdfReader(Unpacking file, NativeFile root, bool isMatlab)
{
    private const int Deepest = 16;
    private const string Referred = "#refs#";

    // A group may be linked from several places, and even from inside itself.
    private readonly HashSet<ulong> groupsSeen = [];
    private readonly HdfDatasets datasets = new(file, root, isMatlab);
    private Dictionary<ulong, IH5Object>? referred;

    public ArraySet ReadAll()
    {
        var arrays = new ArraySet(file.Path);
        AddMembers(arrays, "", root, ArrayAttributes.None, 0);
        datasets.PadToLongest(arrays);
        return arrays;
    }

    // MATLAB keeps what cells and objects refer to in groups whose names start with #.
    private void AddMembers(ArraySet arrays, string prefix, IH5Group group, ArrayAttributes around, int depth)
    {
        if (!groupsSeen.Add(HdfInternals.Address((NativeObject)group)))
            return;
        ArrayAttributes attributes = HdfAttributes.Of(group, around);
        foreach (IH5Object member in group.Children().Where(member => !(isMatlab && member.Name.StartsWith('#'))))
            Add(arrays, prefix + member.Name, member, attributes, depth + 1);
    }

    private void Add(ArraySet arrays, string name, IH5Object member, ArrayAttributes around, int depth)
    {
        if (member is IH5UnresolvedLink)
            arrays.PassOver(name, "a link to nothing in this file");
        else if (depth > Deepest)
            arrays.PassOver(name, "nested too deeply");
        else if (isMatlab && MatlabKind(member) is { } kind)
            arrays.PassOver(name, kind);
        else if (member is IH5Group group)
            AddMembers(arrays, $"{name}.", group, around, depth);
        else if (isMatlab && member is IH5Dataset { Type.Class: H5DataTypeClass.Reference } cells)
            ArrayStack.AddTo(arrays, Elements(name, cells, depth), datasets.ShapeOf(name, cells, true), file);
        else if (member is IH5Dataset { Layout.Class: not H5DataLayoutClass.VirtualStorage } dataset)
            datasets.Add(arrays, name, dataset, around);
        else if (member is IH5Dataset)
            arrays.PassOver(name, "a virtual dataset, whose numbers are stored elsewhere");
    }

    // What a variable is, if it only looks like numbers.
    private static string? MatlabKind(IH5Object member) =>
        member.AttributeExists("MATLAB_empty") ? "empty"
        : member.AttributeExists("MATLAB_sparse") ? "sparse; save full() of it"
        : member.AttributeExists("MATLAB_object_decode") ? MatReader.AnObject
        : member.AttributeExists("MATLAB_int_decode") ? "text or logical"
        : null;

    // A cell array, or one field of a struct array: each element refers to a variable of its own.
    private IEnumerable<ArraySet> Elements(string name, IH5Dataset dataset, int depth)
    {
        // PureHDF would search the whole file for each reference.
        referred ??= root.Group(Referred).Children().OfType<NativeObject>()
            .ToDictionary(HdfInternals.Address, member => (IH5Object)member);
        foreach (ulong address in MemoryMarshal.Cast<byte, ulong>(HdfInternals.Bytes(dataset)).ToArray())
        {
            var one = new ArraySet(file.Path);
            Add(one, name, referred[address], ArrayAttributes.None, depth + 1);
            yield return one;
        }
    }
}

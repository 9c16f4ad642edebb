// The names of library calls, in the order of their jump tables from offset -30 on, as version 40
// has them. A private or unused vector has NULL.
#include "machine/host/call_names.h"

#include <string.h>

#include "core/alloc.h"
#include "machine/amiga/exec.h"

enum { STANDARD_VECTORS = 4 };

// clang-format off
static const char *const exec_calls[] = {
    "Supervisor", NULL, NULL, NULL, NULL, NULL, NULL, "InitCode", "InitStruct", "MakeLibrary",
    "MakeFunctions", "FindResident", "InitResident", "Alert", "Debug", "Disable", "Enable",
    "Forbid", "Permit", "SetSR", "SuperState", "UserState", "SetIntVector", "AddIntServer",
    "RemIntServer", "Cause", "Allocate", "Deallocate", "AllocMem", "AllocAbs", "FreeMem",
    "AvailMem", "AllocEntry", "FreeEntry", "Insert", "AddHead", "AddTail", "Remove", "RemHead",
    "RemTail", "Enqueue", "FindName", "AddTask", "RemTask", "FindTask", "SetTaskPri", "SetSignal",
    "SetExcept", "Wait", "Signal", "AllocSignal", "FreeSignal", "AllocTrap", "FreeTrap", "AddPort",
    "RemPort", "PutMsg", "GetMsg", "ReplyMsg", "WaitPort", "FindPort", "AddLibrary", "RemLibrary",
    "OldOpenLibrary", "CloseLibrary", "SetFunction", "SumLibrary", "AddDevice", "RemDevice",
    "OpenDevice", "CloseDevice", "DoIO", "SendIO", "CheckIO", "WaitIO", "AbortIO", "AddResource",
    "RemResource", "OpenResource", NULL, NULL, NULL, "RawDoFmt", "GetCC", "TypeOfMem", "Procure",
    "Vacate", "OpenLibrary", "InitSemaphore", "ObtainSemaphore", "ReleaseSemaphore",
    "AttemptSemaphore", "ObtainSemaphoreList", "ReleaseSemaphoreList", "FindSemaphore",
    "AddSemaphore", "RemSemaphore", "SumKickData", "AddMemList", "CopyMem", "CopyMemQuick",
    "CacheClearU", "CacheClearE", "CacheControl", "CreateIORequest", "DeleteIORequest",
    "CreateMsgPort", "DeleteMsgPort", "ObtainSemaphoreShared", "AllocVec", "FreeVec", "CreatePool",
    "DeletePool", "AllocPooled", "FreePooled", "AttemptSemaphoreShared", "ColdReboot", "StackSwap",
    "ChildFree", "ChildOrphan", "ChildStatus", "ChildWait", "CachePreDMA", "CachePostDMA",
    "AddMemHandler", "RemMemHandler", "ObtainQuickVector", NULL, NULL, NULL, "TaggedOpenLibrary",
};

static const char *const dos_calls[] = {
    "Open", "Close", "Read", "Write", "Input", "Output", "Seek", "DeleteFile", "Rename", "Lock",
    "UnLock", "DupLock", "Examine", "ExNext", "Info", "CreateDir", "CurrentDir", "IoErr",
    "CreateProc", "Exit", "LoadSeg", "UnLoadSeg", NULL, NULL, "DeviceProc", "SetComment",
    "SetProtection", "DateStamp", "Delay", "WaitForChar", "ParentDir", "IsInteractive", "Execute",
    "AllocDosObject", "FreeDosObject", "DoPkt", "SendPkt", "WaitPkt", "ReplyPkt", "AbortPkt",
    "LockRecord", "LockRecords", "UnLockRecord", "UnLockRecords", "SelectInput", "SelectOutput",
    "FGetC", "FPutC", "UnGetC", "FRead", "FWrite", "FGets", "FPuts", "VFWritef", "VFPrintf",
    "Flush", "SetVBuf", "DupLockFromFH", "OpenFromLock", "ParentOfFH", "ExamineFH", "SetFileDate",
    "NameFromLock", "NameFromFH", "SplitName", "SameLock", "SetMode", "ExAll", "ReadLink",
    "MakeLink", "ChangeMode", "SetFileSize", "SetIoErr", "Fault", "PrintFault", "ErrorReport", NULL,
    "Cli", "CreateNewProc", "RunCommand", "GetConsoleTask", "SetConsoleTask", "GetFileSysTask",
    "SetFileSysTask", "GetArgStr", "SetArgStr", "FindCliProc", "MaxCli", "SetCurrentDirName",
    "GetCurrentDirName", "SetProgramName", "GetProgramName", "SetPrompt", "GetPrompt",
    "SetProgramDir", "GetProgramDir", "SystemTagList", "AssignLock", "AssignLate", "AssignPath",
    "AssignAdd", "RemAssignList", "GetDeviceProc", "FreeDeviceProc", "LockDosList", "UnLockDosList",
    "AttemptLockDosList", "RemDosEntry", "AddDosEntry", "FindDosEntry", "NextDosEntry",
    "MakeDosEntry", "FreeDosEntry", "IsFileSystem", "Format", "Relabel", "Inhibit", "AddBuffers",
    "CompareDates", "DateToStr", "StrToDate", "InternalLoadSeg", "InternalUnLoadSeg", "NewLoadSeg",
    "AddSegment", "FindSegment", "RemSegment", "CheckSignal", "ReadArgs", "FindArg", "ReadItem",
    "StrToLong", "MatchFirst", "MatchNext", "MatchEnd", "ParsePattern", "MatchPattern", NULL,
    "FreeArgs", NULL, "FilePart", "PathPart", "AddPart", "StartNotify", "EndNotify", "SetVar",
    "GetVar", "DeleteVar", "FindVar", "CliInit", "CliInitNewcli", "CliInitRun", "WriteChars",
    "PutStr", "VPrintf", NULL, "ParsePatternNoCase", "MatchPatternNoCase", "DosGetString",
    "SameDevice", "ExAllEnd", "SetOwner",
};

static const char *const graphics_calls[] = {
    "BltBitMap", "BltTemplate", "ClearEOL", "ClearScreen", "TextLength", "Text", "SetFont",
    "OpenFont", "CloseFont", "AskSoftStyle", "SetSoftStyle", "AddBob", "AddVSprite", "DoCollision",
    "DrawGList", "InitGels", "InitMasks", "RemIBob", "RemVSprite", "SetCollision", "SortGList",
    "AddAnimOb", "Animate", "GetGBuffers", "InitGMasks", "DrawEllipse", "AreaEllipse", "LoadRGB4",
    "InitRastPort", "InitVPort", "MrgCop", "MakeVPort", "LoadView", "WaitBlit", "SetRast", "Move",
    "Draw", "AreaMove", "AreaDraw", "AreaEnd", "WaitTOF", "QBlit", "InitArea", "SetRGB4", "QBSBlit",
    "BltClear", "RectFill", "BltPattern", "ReadPixel", "WritePixel", "Flood", "PolyDraw", "SetAPen",
    "SetBPen", "SetDrMd", "InitView", "CBump", "CMove", "CWait", "VBeamPos", "InitBitMap",
    "ScrollRaster", "WaitBOVP", "GetSprite", "FreeSprite", "ChangeSprite", "MoveSprite",
    "LockLayerRom", "UnlockLayerRom", "SyncSBitMap", "CopySBitMap", "OwnBlitter", "DisownBlitter",
    "InitTmpRas", "AskFont", "AddFont", "RemFont", "AllocRaster", "FreeRaster", "AndRectRegion",
    "OrRectRegion", "NewRegion", "ClearRectRegion", "ClearRegion", "DisposeRegion",
    "FreeVPortCopLists", "FreeCopList", "ClipBlit", "XorRectRegion", "FreeCprList", "GetColorMap",
    "FreeColorMap", "GetRGB4", "ScrollVPort", "UCopperListInit", "FreeGBuffers",
    "BltBitMapRastPort", "OrRegionRegion", "XorRegionRegion", "AndRegionRegion", "SetRGB4CM",
    "BltMaskBitMapRastPort", NULL, NULL, "AttemptLockLayerRom", "GfxNew", "GfxFree", "GfxAssociate",
    "BitMapScale", "ScalerDiv", "TextExtent", "TextFit", "GfxLookUp", "VideoControl", "OpenMonitor",
    "CloseMonitor", "FindDisplayInfo", "NextDisplayInfo", NULL, NULL, NULL, "GetDisplayInfoData",
    "FontExtent", "ReadPixelLine8", "WritePixelLine8", "ReadPixelArray8", "WritePixelArray8",
    "GetVPModeID", "ModeNotAvailable", NULL, "EraseRect", "ExtendFont", "StripFont", "CalcIVG",
    "AttachPalExtra", "ObtainBestPenA", NULL, "SetRGB32", "GetAPen", "GetBPen", "GetDrMd",
    "GetOutlinePen", "LoadRGB32", "SetChipRev", "SetABPenDrMd", "GetRGB32", NULL, NULL,
    "AllocBitMap", "FreeBitMap", "GetExtSpriteA", "CoerceMode", "ChangeVPBitMap", "ReleasePen",
    "ObtainPen", "GetBitMapAttr", "AllocDBufInfo", "FreeDBufInfo", "SetOutlinePen", "SetWriteMask",
    "SetMaxPen", "SetRGB32CM", "ScrollRasterBF", "FindColor", NULL, "AllocSpriteDataA",
    "ChangeExtSpriteA", "FreeSpriteData", "SetRPAttrsA", "GetRPAttrsA", "BestModeIDA",
    "WriteChunkyPixels",
};

static const char *const utility_calls[] = {
    "FindTagItem", "GetTagData", "PackBoolTags", "NextTagItem", "FilterTagChanges", "MapTags",
    "AllocateTagItems", "CloneTagItems", "FreeTagItems", "RefreshTagItemClones", "TagInArray",
    "FilterTagItems", "CallHookPkt", NULL, NULL, "Amiga2Date", "Date2Amiga", "CheckDate", "SMult32",
    "UMult32", "SDivMod32", "UDivMod32", "Stricmp", "Strnicmp", "ToUpper", "ToLower",
    "ApplyTagChanges", "private", "SMult64", "UMult64", "PackStructureTags", "UnpackStructureTags",
    "AddNamedObject", "AllocNamedObjectA", "AttemptRemNamedObject", "FindNamedObject",
    "FreeNamedObject", "NamedObjectName", "ReleaseNamedObject", "RemNamedObject", "GetUniqueID",
};
// clang-format on

static const char *const device_calls[] = {"BeginIO", "AbortIO"};
static const char *const standard_calls[STANDARD_VECTORS] = {"Open", "Close", "Expunge", NULL};

static const struct {
  const char *library;
  const char *const *calls;
  size_t count;
} libraries[] = {
    {"exec.library", exec_calls, CB_COUNT_OF(exec_calls)},
    {"dos.library", dos_calls, CB_COUNT_OF(dos_calls)},
    {"graphics.library", graphics_calls, CB_COUNT_OF(graphics_calls)},
    {"utility.library", utility_calls, CB_COUNT_OF(utility_calls)},
    {"trackdisk.device", device_calls, CB_COUNT_OF(device_calls)},
};

const char *cb_library_call_name(const char *library, int32_t offset) {
  if (offset >= 0 || offset % CB_LIB_VECTOR_BYTES) return NULL;
  size_t vector = (size_t) - (offset / CB_LIB_VECTOR_BYTES) - 1;
  if (vector < STANDARD_VECTORS) return standard_calls[vector];
  vector -= STANDARD_VECTORS;
  for (size_t i = 0; i < CB_COUNT_OF(libraries); i++) {
    if (strcmp(library, libraries[i].library) == 0 && vector < libraries[i].count) {
      return libraries[i].calls[vector];
    }
  }
  return NULL;
}

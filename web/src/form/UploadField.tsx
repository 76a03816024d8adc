import { useState } from "react";
import type { FieldValues } from "react-hook-form";
import type { OnProgress } from "../api/files";
import { Dropzone, type DropzoneProps } from "../ui/Dropzone";
import { useBinding, type Bound } from "./fields";

type Props = Omit<DropzoneProps, "onFile" | "fileName"> & {
  /** Uploads the file and gives its key, which becomes the field's value. */
  stage: (file: File, onProgress: OnProgress) => Promise<string>;
  onName?: (name: string) => void;
};

export function UploadField<V extends FieldValues>({ form, name, path, stage, onName, ...props }: Bound<V> & Props) {
  const { onChange, error } = useBinding({ form, name, path });
  const [fileName, setFileName] = useState<string>();
  async function take(file: File, onProgress: OnProgress) {
    const staging = stage(file, onProgress).then((key) => {
      onChange(key);
      onName?.(file.name);
      setFileName(file.name);
    });
    form.waitFor(staging);
    await staging;
  }
  return <Dropzone {...props} error={error} fileName={fileName} onFile={take} />;
}

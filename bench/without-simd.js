// Loaded into every thread, so that the engine takes the scalar build of each kernel.
WebAssembly.validate = () => false;

// The server takes echarts.js from the WebJar. These are its types.
export * from "echarts/types/dist/echarts";

const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
worker.onmessage = ({ data }) => {
  document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(data);
};

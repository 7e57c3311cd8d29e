<template>
  <main><h1>Keyfold</h1></main>
</template>
